using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;
using static Attestor.Fluent.Coercion.Construction.CollectionTypes;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Makes a collection of items that were never boxed; null if they need more care than it takes.</summary>
internal delegate object? TypedListMaker(ReadOnlySpan<Slot> items);

/// <summary>
/// Makes the usual kinds of list as <see cref="ListMakers"/> would, where generic code can be compiled.
/// </summary>
internal static class TypedLists
{
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "No member of the item type is needed.")]
    public static TypedListMaker? For(TypeShape shape)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            return null;
        }

        var type = shape.Underlying;
        var sample = ListMakers.IsMadeAsArray(type) ? ArrayOf<object>
            : IsOneOf(type, typeof(List<>), typeof(IList<>), typeof(ICollection<>)) ? ListOf<object>
            : IsOneOf(type, typeof(HashSet<>), typeof(ISet<>), typeof(IReadOnlySet<>)) ? SetOf<object>
            : IsOneOf(type, typeof(ImmutableArray<>)) ? ImmutableArrayOf<object>
            : (TypedListMaker?)null;
        return sample?.Method.GetGenericMethodDefinition().MakeGenericMethod(shape.Item!.Type)
            .CreateDelegate<TypedListMaker>();
    }

    private static T[] ArrayOf<T>(ReadOnlySpan<Slot> items)
    {
        var array = new T[items.Length];
        Copy<T>(items, array);
        return array;
    }

    private static List<T> ListOf<T>(ReadOnlySpan<Slot> items)
    {
        List<T> list = new(items.Length);
        CollectionsMarshal.SetCount(list, items.Length);
        Copy(items, CollectionsMarshal.AsSpan(list));
        return list;
    }

    [SuppressMessage("Performance", "CA1859", Justification = "Its delegate has to return a box.")]
    private static object ImmutableArrayOf<T>(ReadOnlySpan<Slot> items) =>
        items.IsEmpty ? ImmutableArray<T>.Empty : ImmutableCollectionsMarshal.AsImmutableArray(ArrayOf<T>(items));

    /// <summary>Null if an item is repeated, or so many could collide.</summary>
    private static HashSet<T>? SetOf<T>(ReadOnlySpan<Slot> items)
    {
        if (Comparers.Seeded(typeof(T), items.Length) is not null)
        {
            return null;
        }

        HashSet<T> set = new(items.Length);
        foreach (ref readonly var item in items)
        {
            set.Add(item.Get<T>());
        }

        return set.Count == items.Length ? set : null;
    }

    private static void Copy<T>(ReadOnlySpan<Slot> items, Span<T> target)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = items[i].Get<T>();
        }
    }
}
