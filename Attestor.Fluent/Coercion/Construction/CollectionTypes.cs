using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// Finds the ways in which a collection type can be filled. It goes by reflection and boxed items, since Native AOT cannot
/// instantiate generic code over an item type that is only known at run time.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "A type that Native AOT has no code for is reported with its remedy.")]
internal static class CollectionTypes
{
    public const string Kept = "The makers' dependencies keep the members of the framework's collections; a type that lacks them is reported.";

    public static bool IsOneOf(Type type, params Type[] definitions) => type.IsGenericType && definitions.Contains(type.GetGenericTypeDefinition());

    public static bool IsFrameworks(Type type) =>
        type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true;

    /// <summary>The type of a collection, of which a frozen one has many hidden subtypes.</summary>
    public static Type PublicTypeOf(object collection) => Members.Lineage(collection.GetType())
        .FirstOrDefault(level => level.IsPublic || !IsFrameworks(level), collection.GetType());

    public static bool IsSet(Type type) =>
        type.GetInterfaces().Append(type).Any(
            face => IsOneOf(face, typeof(ISet<>), typeof(IReadOnlySet<>), typeof(IImmutableSet<>)));

    /// <summary>For an interface, the first of the candidates that has it.</summary>
    public static Type Concrete(Type type, Type[] arguments, params Type[] candidates)
    {
        bool HasIt(Type candidate) => Array.Exists(candidate.GetInterfaces(), other => other.Name == type.Name && other.Namespace == type.Namespace);
        return type.IsInterface && Array.Find(candidates, HasIt) is { } chosen ? Close(chosen, arguments) : type;
    }

    public static Type Close(Type definition, Type[] arguments)
    {
        try
        {
            return definition.MakeGenericType(arguments);
        }
        catch (NotSupportedException error)
        {
            throw Collections.NotCompiled($"{definition.Name[..^2]}<{string.Join(", ", arguments.Select(TypeNames.Of))}>", error);
        }
    }

    /// <summary>
    /// An empty collection, with the comparer if the type takes one; null if there is no way to make one.
    /// </summary>
    public static object? New(Type type, object? comparer = null)
    {
        bool TakesComparer(MethodBase method) =>
            method.GetParameters() is [var only] && only.ParameterType.IsInterface
                && only.ParameterType.IsInstanceOfType(comparer);

        if (type.GetConstructor([]) is { } plain)
        {
            return Array.Find(type.GetConstructors(), TakesComparer)?.Invoke([comparer]) ?? plain.Invoke(null);
        }

        var empty = EmptyOf(type);
        var with = Array.Find(
            type.GetMethods(), method => method.Name is "WithComparer" or "WithComparers" && TakesComparer(method));
        return empty is null || with is null ? empty : Call(with, empty, [comparer]);
    }

    /// <summary>
    /// A new array or mutable framework collection with the same items and comparer; null for any other value.
    /// </summary>
    public static object? TryCopy(object value)
    {
        var type = value.GetType();
        if (value is not IEnumerable items || value is Array || !IsFrameworks(type) || IsOneOf(type, typeof(Stack<>)))
        {
            return (value as Array)?.Clone();
        }

        // The others wrap a list that their constructor is given.
        if (type.Namespace != typeof(List<>).Namespace)
        {
            return CollectionFiller.IsFillable(type) && New(type, Comparers.OwnOf(value)) is { } empty
                ? CollectionFiller.Fill(empty, items)
                : null;
        }

        object?[] arguments = type.GetProperty("Comparer") is { } comparer ? [value, comparer.GetValue(value)] : [value];
        bool Takes(ConstructorInfo constructor) =>
            constructor.GetParameters() is var parameters && parameters.Length == arguments.Length
            && parameters.Zip(arguments).All(pair => pair.First.ParameterType.IsInstanceOfType(pair.Second));
        return Array.Find(type.GetConstructors(), Takes)?.Invoke(arguments);
    }

    /// <summary>By a constructor that takes all the items, or by such a method on the type's empty instance.</summary>
    public static Func<object, object>? FromWhole(Type type, Type source, params string[] methods)
    {
        bool TakesSource(MethodBase method) =>
            method.GetParameters() is [{ ParameterType: { IsInterface: true } only }] && only.IsAssignableFrom(source);
        if (Array.Find(type.GetConstructors(), TakesSource) is { } constructor)
        {
            return items => constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [items], null);
        }

        var addAll = Array.Find(type.GetMethods(), method => methods.Contains(method.Name) && TakesSource(method));
        return addAll is not null && EmptyOf(type) is { } empty ? items => Call(addAll, empty, [items])! : null;
    }

    /// <summary>By a method that takes one item, and either changes the collection or returns a longer one.</summary>
    /// <returns>A function of the arguments of each call, and of the comparer.</returns>
    public static Func<IEnumerable<object?[]>, object?, object>? OneByOne(
        Type type, Type[] parameters, params string[] methods)
    {
        var add = methods.Select(name => type.GetMethod(name, parameters)).FirstOrDefault(method => method is not null);
        if (add is null || (type.GetConstructor([]) is null && EmptyOf(type) is null))
        {
            return null;
        }

        object Add(object collection, object?[] arguments) =>
            Call(add, collection, arguments) is { } next && add.ReturnType == type ? next : collection;
        return (calls, comparer) => calls.Aggregate(New(type, comparer)!, Add);
    }

    /// <returns>A function of the items, and of the comparer.</returns>
    public static Func<object, object?, object> Frozen(Type owner, string name, params Type[] arguments)
    {
        var freeze = Array.Find(owner.GetMethods(), method => method.Name == name && method.GetGenericArguments().Length == arguments.Length
            && method.GetParameters() is [_, { IsOptional: true }])?.MakeGenericMethod(arguments);
        if (freeze is null)
        {
            throw new SchemaException(
                $"A trimmed application cannot read into a {owner.Name}. "
                + "Declare the member as an immutable or read-only collection.");
        }

        var comparerType = freeze.GetParameters()[1].ParameterType;
        return (items, comparer) =>
            Call(freeze, null, [items, comparerType.IsInstanceOfType(comparer) ? comparer : null])!;
    }

    public static SchemaException Unknown(Type type, string place) => new(
        $"{place} holds a {TypeNames.Of(type)}, which has no constructor or Add method that takes its items. "
        + "Add one, or give the attribute a Writer that takes a list.");

    private static object? EmptyOf(Type type) =>
        type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty", BindingFlags.Public | BindingFlags.Static)?.GetValue(null);

    private static object? Call(MethodInfo method, object? target, object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
}
