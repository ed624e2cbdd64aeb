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

internal delegate object ListMaker(ReadOnlySpan<object?> items);

/// <summary>Finds how to make an array, list, set, queue or stack of a declared type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CollectionTypes.Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CollectionTypes.Kept)]
internal static class ListMakers
{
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
    public static ListMaker For(TypeShape shape, string place)
    {
        var (type, item) = (shape.Underlying, shape.Item!.Type);
        if (type.IsSZArray || type == typeof(IEnumerable)
            || IsOneOf(type, typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>)))
        {
            return items => Collections.ToArray(item, items);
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

    private static ListMaker ByAdding(Type type, ConstructorInfo plain)
    {
        var sized = IsOneOf(type, typeof(List<>)) ? ConstructorInvoker.Create(type.GetConstructor([typeof(int)])!) : null;
        var empty = ConstructorInvoker.Create(plain);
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

    private static Func<object, object> FromArray(Type type, Type item, string place)
    {
        if (IsOneOf(type, typeof(FrozenSet<>)))
        {
            return Frozen(typeof(FrozenSet), nameof(FrozenSet.ToFrozenSet), item);
        }

        if (IsOneOf(type, typeof(ReadOnlySet<>)))
        {
            var set = Close(typeof(HashSet<>), [item]);
            var (fill, wrap) = (FromArray(set, item, place), FromWhole(type, set) ?? throw Unknown(type, place));
            return array => wrap(fill(array));
        }

        if (FromWhole(type, Collections.ToArray(item, []).GetType(), "AddRange", "Union") is { } whole)
        {
            return whole;
        }

        var add = OneByOne(type, [item], "Add", "Enqueue", "Push") ?? throw Unknown(type, place);
        return array => add(((Array)array).Cast<object?>().Select(value => new[] { value }));
    }
}
