using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Rules.Collections;

/// <summary>Counts the items of a collection whose item type only reflection knows.</summary>
internal static class Counters
{
    /// <summary>Under Native AOT, a set of numbers or other structs is enumerated.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "No member of a type argument is needed.")]
    public static Func<T, int> For<T>() =>
        RuntimeFeature.IsDynamicCodeSupported && TypeShape.Of(typeof(T)) is { Item.Type: var item } shape
            ? typeof(Counters).GetMethod(nameof(Count))!
                .MakeGenericMethod(
                    typeof(T), shape.Key is null ? item : typeof(KeyValuePair<,>).MakeGenericType(shape.Key, item))
                .CreateDelegate<Func<T, int>>()
            : Count<T, object?>;

    /// <summary>A test and then a cast, unlike a pattern with a variable, does not box a struct.</summary>
    public static int Count<T, TItem>(T items) =>
        typeof(T) == typeof(ImmutableArray<TItem>) ? Unsafe.As<T, ImmutableArray<TItem>>(ref items).Length
        : items is ICollection ? ((ICollection)items).Count
        : items is IReadOnlyCollection<TItem> ? ((IReadOnlyCollection<TItem>)items).Count
        : ((IEnumerable)items!).Cast<object?>().Count();
}
