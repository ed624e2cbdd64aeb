using System.Collections.Specialized;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// What ties the entities of one type to those who watch them: a proxy's own fields, a lazy loader, and the handlers of
/// events. A copy that shared any of it would be taken for the original, and have its changes saved.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Generated)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Generated)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Generated)]
internal sealed class Tracking
{
    private const string Generated =
        "Proxies need code generation, and an event that was trimmed away has no handlers.";
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly FieldInfo[] loaders;
    private readonly FieldInfo[] events;
    private readonly bool isProxy;

    /// <param name="actual">The type of the entities.</param>
    /// <param name="declared">The type that their copies must have at least.</param>
    public Tracking(Type actual, Type declared)
    {
        Type = actual;
        while (Type is { Assembly.IsDynamic: true, BaseType: { IsAbstract: false } plain }
            && plain != typeof(object) && declared.IsAssignableFrom(plain))
        {
            Type = plain;
        }

        isProxy = Type != actual;
        loaders = [.. Members.Fields(Type).Where(IsLoader)];
        events = [.. Members.Fields(Type).Where(IsEvent)];
    }

    /// <summary>The type of a copy: for a proxy, the one that it stands in for.</summary>
    public Type Type { get; }

    /// <summary>Whether the field holds handlers, which no copy takes over.</summary>
    public static bool IsEvent(FieldInfo field) => field.FieldType.IsSubclassOf(typeof(Delegate))
        && (field.FieldType == typeof(PropertyChangedEventHandler)
            || field.FieldType == typeof(PropertyChangingEventHandler)
            || field.FieldType == typeof(NotifyCollectionChangedEventHandler)
            || Array.Exists(
                field.DeclaringType!.GetEvents(Instance),
                declared => declared.EventHandlerType == field.FieldType
                    && Members.IsNamedAfter(field, declared.Name)));

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    public static extern object CloneAsItIs(object entity);

    /// <summary>Has the original load what will be read from its copy, which cannot load anything.</summary>
    /// <param name="original">The original.</param>
    /// <param name="attributes">What the schema reads.</param>
    /// <param name="isAllRead">Whether code of the user's may read any other member too.</param>
    public void Load(object original, IEnumerable<AttributeDescriptor> attributes, bool isAllRead)
    {
        if (!isProxy && loaders.Length == 0)
        {
            return;
        }

        foreach (var attribute in attributes)
        {
            Blueprint.TryRead(attribute, original, out _);
        }

        foreach (var property in isAllRead ? Members.Properties(Type) : [])
        {
            TryLoad(property, original);
        }
    }

    /// <summary>A shallow copy that is tied to nothing.</summary>
    public object Clone(object original)
    {
        var copy = isProxy ? RuntimeHelpers.GetUninitializedObject(Type) : CloneAsItIs(original);
        foreach (var field in isProxy ? Members.Fields(Type) : [])
        {
            field.SetValue(copy, field.GetValue(original));
        }

        foreach (var field in events)
        {
            field.SetValue(copy, OwnHandlers((Delegate?)field.GetValue(original), original, copy));
        }

        return WithoutLoaders(copy);
    }

    public object WithoutLoaders(object copy)
    {
        foreach (var field in loaders)
        {
            field.SetValue(copy, null);
        }

        return copy;
    }

    /// <summary>The two ways in which EF Core hands a loader to an entity that is no proxy.</summary>
    private static bool IsLoader(FieldInfo field) =>
        field.FieldType.FullName == "Microsoft.EntityFrameworkCore.Infrastructure.ILazyLoader"
        || (field.FieldType == typeof(Action<object, string>) && Members.IsNamedAfter(field, "lazyLoader"));

    /// <summary>
    /// The handlers by which the original listens to itself, as the copy's own, and those that listen for nobody.
    /// </summary>
    private static Delegate? OwnHandlers(Delegate? handlers, object original, object copy) => Delegate.Combine(
    [
        .. (handlers?.GetInvocationList() ?? []).Select(handler =>
            handler.Target == original ? Delegate.CreateDelegate(handler.GetType(), copy, handler.Method)
            : handler.Method.DeclaringType?.DeclaringType?.IsInstanceOfType(copy) == true
                && handler.Target is { } closure && !Members.Fields(closure.GetType()).Any() ? handler
            : null),
    ]);

    private static void TryLoad(PropertyInfo property, object original)
    {
        try
        {
            _ = property is { CanRead: true, PropertyType.IsValueType: false }
                ? Accessors.Read(property, original)
                : null;
        }
        catch (Exception error) when (Reading.Unreadable.IsLack(error) || error is NotSupportedException)
        {
            // Its context is gone, or it is no navigation and was not meant to be read now. The copy gets what is
            // there.
        }
    }
}
