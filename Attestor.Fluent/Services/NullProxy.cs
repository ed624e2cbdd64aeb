using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Services;

/// <summary>Answers every call on a null object with the nothing of its type.</summary>
[RequiresDynamicCode(NullObject.NeedsRuntime)]
[RequiresUnreferencedCode(NullObject.NeedsRuntime)]
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class NullProxy : DispatchProxy, INullObject
{
    private const BindingFlags Static = BindingFlags.Public | BindingFlags.Static;

    public override string ToString() => "";

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        foreach (var parameter in targetMethod!.GetParameters().Where(parameter => parameter is { IsOut: true, ParameterType.IsByRef: true }))
        {
            args![parameter.Position] = NothingOf(parameter.ParameterType.GetElementType()!);
        }

        return targetMethod.ReturnType == typeof(void) ? null : NothingOf(targetMethod.ReturnType);
    }

    /// <summary>A new one on each call where it can be changed, so that no caller sees what another has added.</summary>
    private static object? EmptyCollection(Type type)
    {
        if (type.IsArray)
        {
            return Array.CreateInstanceFromArrayType(type, new int[type.GetArrayRank()]);
        }

        if (!type.IsInterface)
        {
            return type.GetField("Empty", Static)?.GetValue(null) ?? type.GetProperty("Empty", Static)?.GetValue(null)
                ?? (type.IsAbstract ? null : type.GetConstructor([])?.Invoke(null));
        }

        var item = type.IsGenericType ? type.GenericTypeArguments : [typeof(object)];
        Type[] candidates = item.Length switch
        {
            1 =>
            [
                typeof(List<>), typeof(HashSet<>),
                typeof(ImmutableList<>), typeof(ImmutableHashSet<>), typeof(ImmutableQueue<>), typeof(ImmutableStack<>),
            ],
            2 => [typeof(Dictionary<,>), typeof(ImmutableDictionary<,>)],
            _ => [],
        };
        return candidates.Select(open => open.MakeGenericType(item)).Append(typeof(Hashtable)).FirstOrDefault(type.IsAssignableFrom) is { } concrete
            ? EmptyCollection(concrete)
            : type.IsAssignableFrom(typeof(IOrderedQueryable<>).MakeGenericType(item[0])) ? Array.CreateInstance(item[0], 0).AsQueryable()
            : null;
    }

    private object? NothingOf(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return type == typeof(string) ? ""
            : type == typeof(Task) ? Task.CompletedTask
            : definition == typeof(Task<>) ? Completed(type.GenericTypeArguments[0])
            : definition == typeof(ValueTask<>) ? Activator.CreateInstance(type, Completed(type.GenericTypeArguments[0]))
            : typeof(IEnumerable).IsAssignableFrom(type) && EmptyCollection(type) is { } empty ? empty
            : !type.IsInterface ? Nulls.DefaultOf(type)
            : type.IsInstanceOfType(this) ? this
            : Create(type, typeof(NullProxy));
    }

    private object Completed(Type result) =>
        typeof(Task).GetMethod(nameof(Task.FromResult))!.MakeGenericMethod(result).Invoke(null, [NothingOf(result)])!;
}
