using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;
using static Attestor.Fluent.Coercion.Construction.CollectionTypes;

namespace Attestor.Fluent.Coercion.Construction;

/// <param name="items">The items.</param>
/// <param name="comparer">The comparer of a set; null for default equality.</param>
internal delegate object ListMaker(ReadOnlySpan<object?> items, object? comparer = null);

/// <summary>Finds how to make an array, list, set, queue or stack of a declared type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CollectionTypes.Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CollectionTypes.Kept)]
internal static class ListMakers
{
    [DynamicDependency(PublicConstructors, typeof(List<>))]
    [DynamicDependency(PublicConstructors, typeof(HashSet<>))]
    [DynamicDependency("Add", typeof(HashSet<>))]
    [DynamicDependency(PublicConstructors, typeof(SortedSet<>))]
    [DynamicDependency("Add", typeof(SortedSet<>))]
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
    public static ListMaker For(TypeShape shape, string place)
    {
        var (type, item) = (shape.Underlying, shape.Item!.Type);
        if (IsMadeAsArray(type))
        {
            return (items, _) => Collections.ToArray(item, items);
        }

        type = Concrete(
            type, [item], typeof(List<>), typeof(HashSet<>),
            typeof(ImmutableList<>), typeof(ImmutableHashSet<>), typeof(ImmutableQueue<>), typeof(ImmutableStack<>));
        if (typeof(IList).IsAssignableFrom(type) && type.GetConstructor([]) is { } plain)
        {
            return ByAdding(type, plain);
        }

        // A stack lists its items in the reverse of the order in which it takes them.
        var isReversed = IsOneOf(type, typeof(Stack<>), typeof(ImmutableStack<>), typeof(ConcurrentStack<>));
        var fromArray = FromArray(type, item, place);
        var isSeeded = IsSet(type) && IsFrameworks(type);
        return (items, comparer) =>
        {
            var array = Collections.ToArray(item, items);
            if (isReversed)
            {
                Array.Reverse(array);
            }

            return fromArray(array, comparer ?? (isSeeded ? Comparers.Seeded(item, items.Length) : null));
        };
    }

    public static bool IsMadeAsArray(Type type) => type.IsSZArray || type == typeof(IEnumerable)
        || IsOneOf(type, typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>));

    private static ListMaker ByAdding(Type type, ConstructorInfo plain)
    {
        var sized = IsOneOf(type, typeof(List<>)) ? ConstructorInvoker.Create(type.GetConstructor([typeof(int)])!) : null;
        var empty = ConstructorInvoker.Create(plain);
        return (items, _) =>
        {
            var list = (IList)(sized?.Invoke(items.Length) ?? empty.Invoke());
            foreach (var value in items)
            {
                list.Add(value);
            }

            return list;
        };
    }

    private static Func<object, object?, object> FromArray(Type type, Type item, string place)
    {
        if (IsOneOf(type, typeof(FrozenSet<>)))
        {
            return Frozen(typeof(FrozenSet), nameof(FrozenSet.ToFrozenSet), item);
        }

        if (IsOneOf(type, typeof(ReadOnlySet<>)))
        {
            var set = Close(typeof(HashSet<>), [item]);
            var (fill, wrap) = (FromArray(set, item, place), FromWhole(type, set) ?? throw Unknown(type, place));
            return (array, comparer) => wrap(fill(array, comparer));
        }

        var whole = FromWhole(type, Collections.ToArray(item, []).GetType(), "AddRange", "Union");
        var add = OneByOne(type, [item], "Add", "Enqueue", "Push");
        return (whole ?? (object?)add) is null ? throw Unknown(type, place)
            : (array, comparer) => whole is not null && (comparer is null || add is null)
                ? whole(array)
                : add!(((Array)array).Cast<object?>().Select(value => new[] { value }), comparer);
    }
}
