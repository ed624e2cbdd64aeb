using System.Collections;
using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Attestor.Fluent.Coercion.Construction;

internal delegate object ListMaker(ReadOnlySpan<object?> items);

internal delegate object DictionaryMaker(IEnumerable<KeyValuePair<object, object?>> entries);

/// <summary>
/// Finds how to make a collection of a declared type. It goes by reflection and boxed items, since Native AOT cannot
/// instantiate generic code over an item type that is only known at run time.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "A type that Native AOT has no code for is reported with its remedy.")]
internal static class CollectionMakers
{
    private const string Kept = "The members of the framework's collections are kept by the dependencies below; a type that lacks them is reported.";

    [DynamicDependency(PublicConstructors, typeof(List<>))]
    [DynamicDependency(PublicConstructors, typeof(HashSet<>))]
    [DynamicDependency(PublicConstructors, typeof(SortedSet<>))]
    [DynamicDependency(PublicConstructors, typeof(Queue<>))]
    [DynamicDependency(PublicConstructors, typeof(Collection<>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyCollection<>))]
    [DynamicDependency("Empty", typeof(ImmutableArray<>))]
    [DynamicDependency("AddRange", typeof(ImmutableArray<>))]
    [DynamicDependency("Empty", typeof(ImmutableList<>))]
    [DynamicDependency("AddRange", typeof(ImmutableList<>))]
    [DynamicDependency("Empty", typeof(ImmutableHashSet<>))]
    [DynamicDependency("Union", typeof(ImmutableHashSet<>))]
    [DynamicDependency("Empty", typeof(ImmutableSortedSet<>))]
    [DynamicDependency("Union", typeof(ImmutableSortedSet<>))]
    public static ListMaker ForList(TypeShape shape, string place)
    {
        var item = shape.Item!.Type;
        var type = shape.Underlying;
        if (type.IsSZArray || IsOneOf(type, typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>)) || type == typeof(IEnumerable))
        {
            return items => Collections.ToArray(item, items);
        }

        type = Concrete(type, [item], typeof(List<>), typeof(HashSet<>), typeof(ImmutableList<>), typeof(ImmutableHashSet<>));
        if (typeof(IList).IsAssignableFrom(type) && type.GetConstructor([]) is { } plain)
        {
            var (sized, empty) = (IsOneOf(type, typeof(List<>)) ? ConstructorInvoker.Create(type.GetConstructor([typeof(int)])!) : null, ConstructorInvoker.Create(plain));
            return items =>
            {
                var list = (IList)(sized?.Invoke(items.Length) ?? empty.Invoke());
                foreach (var value in items)
                {
                    list.Add(value);
                }

                return list;
            };
        }

        // A stack lists its items in the reverse of the order in which it takes them.
        var isReversed = IsOneOf(type, typeof(Stack<>), typeof(ImmutableStack<>));
        var fromArray = IsOneOf(type, typeof(FrozenSet<>)) ? Frozen(typeof(FrozenSet), nameof(FrozenSet.ToFrozenSet), item)
            : FromWhole(type, Collections.ToArray(item, []).GetType(), "AddRange", "Union")
            ?? (OneByOne(type, [item], "Add", "Enqueue", "Push") is { } add ? array => add(((Array)array).Cast<object?>().Select(value => new[] { value })) : throw Unknown(type, place));
        return items =>
        {
            var array = Collections.ToArray(item, items);
            if (isReversed)
            {
                Array.Reverse(array);
            }

            return fromArray(array);
        };
    }

    [DynamicDependency(PublicConstructors, typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(OrderedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyDictionary<,>))]
    [DynamicDependency("Empty", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("SetItem", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("Empty", typeof(ImmutableSortedDictionary<,>))]
    [DynamicDependency("SetItem", typeof(ImmutableSortedDictionary<,>))]
    public static DictionaryMaker ForDictionary(TypeShape shape, string place)
    {
        Type[] arguments = [shape.Key!, shape.Item!.Type];
        var type = Concrete(shape.Underlying, arguments, typeof(Dictionary<,>), typeof(ImmutableDictionary<,>));
        if (typeof(IDictionary).IsAssignableFrom(type) && type.GetConstructor([]) is { } plain)
        {
            return entries =>
            {
                var dictionary = (IDictionary)plain.Invoke(null);
                foreach (var (key, value) in entries)
                {
                    dictionary[key] = value;
                }

                return dictionary;
            };
        }

        if (OneByOne(type, arguments, "SetItem", "Add") is { } add)
        {
            return entries => add(entries.Select(entry => new[] { entry.Key, entry.Value }));
        }

        var mutable = Close(typeof(Dictionary<,>), arguments);
        var makeMutable = ForDictionary(shape with { Type = mutable }, place);
        var fromMutable = IsOneOf(type, typeof(FrozenDictionary<,>)) ? Frozen(typeof(FrozenDictionary), nameof(FrozenDictionary.ToFrozenDictionary), arguments)
            : FromWhole(type, mutable) ?? throw Unknown(type, place);
        return entries => fromMutable(makeMutable(entries));
    }

    private static bool IsOneOf(Type type, params Type[] definitions) => type.IsGenericType && definitions.Contains(type.GetGenericTypeDefinition());

    /// <summary>For an interface, the first of the candidates that has it.</summary>
    private static Type Concrete(Type type, Type[] arguments, params Type[] candidates) => type.IsInterface
        && Array.Find(candidates, candidate => Array.Exists(candidate.GetInterfaces(), other => other.Name == type.Name && other.Namespace == type.Namespace)) is { } chosen
        ? Close(chosen, arguments)
        : type;

    private static Type Close(Type definition, Type[] arguments)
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

    /// <summary>By a constructor that takes all the items, or by such a method on the type's empty instance.</summary>
    private static Func<object, object>? FromWhole(Type type, Type source, params string[] methods)
    {
        bool TakesSource(MethodBase method) => method.GetParameters() is [{ ParameterType: { IsInterface: true } only }] && only.IsAssignableFrom(source);
        return Array.Find(type.GetConstructors(), TakesSource) is { } constructor ? items => constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [items], null)
            : EmptyOf(type) is { } empty && Array.Find(type.GetMethods(), method => methods.Contains(method.Name) && TakesSource(method)) is { } addAll ? items => Call(addAll, empty, [items])!
            : null;
    }

    /// <summary>By a method that takes one item, and either changes the collection or returns a longer one.</summary>
    private static Func<IEnumerable<object?[]>, object>? OneByOne(Type type, Type[] parameters, params string[] methods)
    {
        var (plain, empty) = (type.GetConstructor([]), EmptyOf(type));
        return (plain is null && empty is null) || methods.Select(name => type.GetMethod(name, parameters)).FirstOrDefault(method => method is not null) is not { } add
            ? null
            : calls => calls.Aggregate(plain?.Invoke(null) ?? empty!, (collection, arguments) => Call(add, collection, arguments) is { } next && add.ReturnType == type ? next : collection);
    }

    private static Func<object, object> Frozen(Type owner, string name, params Type[] arguments)
    {
        var freeze = Array.Find(owner.GetMethods(), method => method.Name == name && method.GetGenericArguments().Length == arguments.Length
            && method.GetParameters() is [_, { IsOptional: true }])?.MakeGenericMethod(arguments);
        return freeze is null
            ? throw new SchemaException($"A trimmed application cannot read into a {owner.Name}. Declare the member as an immutable or read-only collection.")
            : items => Call(freeze, null, [items, null])!;
    }

    private static object? EmptyOf(Type type) => type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty", BindingFlags.Public | BindingFlags.Static)?.GetValue(null);

    private static object? Call(MethodInfo method, object? target, object?[] arguments) => method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static SchemaException Unknown(Type type, string place) => new(
        $"{place} holds a {TypeNames.Of(type)}, which has no constructor or Add method that takes its items. Add one, or give the attribute a Writer that takes a list.");
}
