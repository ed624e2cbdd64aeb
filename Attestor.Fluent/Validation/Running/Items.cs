using System.Buffers;
using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>The items of a collection, or the values of a dictionary, as a span: its own memory where possible, else a pooled copy.</summary>
internal ref struct Items<TItem>
{
    private TItem[]? rented;

    public ReadOnlySpan<TItem> Span { get; private set; }

    public static Items<TItem> Of<T>(T collection, bool isDictionary) =>
        !typeof(T).IsValueType && !isDictionary && collection is List<TItem> list
            ? new() { Span = CollectionsMarshal.AsSpan(list) }
            : OfOther(collection, isDictionary);

    public readonly void Dispose()
    {
        if (rented is not null)
        {
            Release(rented, Span.Length);
        }
    }

    private static void Release(TItem[] array, int used)
    {
        array.AsSpan(0, used).Clear();
        ArrayPool<TItem>.Shared.Return(array);
    }

    private static Items<TItem> OfOther<T>(T collection, bool isDictionary)
    {
        if (typeof(T).IsValueType)
        {
            if (typeof(T) == typeof(ImmutableArray<TItem>))
            {
                return new() { Span = Unsafe.As<T, ImmutableArray<TItem>>(ref collection).AsSpan() };
            }

            if (typeof(T) == typeof(ImmutableArray<TItem>?))
            {
                return new() { Span = Unsafe.As<T, ImmutableArray<TItem>?>(ref collection).GetValueOrDefault().AsSpan() };
            }
        }

        return isDictionary ? OfValues((IEnumerable)collection!) : OfItems((IEnumerable)collection!);
    }

    private static Items<TItem> OfItems(IEnumerable collection)
    {
        switch (collection)
        {
            case TItem[] array:
                return new() { Span = array };
            case ICollection<TItem> typed:
                var copy = Rent(typed.Count);
                typed.CopyTo(copy.rented!, 0);
                return copy;
            case IList untyped and not Array { Rank: > 1 }:
                copy = Rent(untyped.Count);
                for (var i = 0; i < copy.Span.Length; i++)
                {
                    copy.rented![i] = (TItem)untyped[i]!;
                }

                return copy;
            default:
                return new() { Span = collection.Cast<TItem>().ToArray() };
        }
    }

    private static Items<TItem> OfValues(IEnumerable dictionary)
    {
        if (dictionary is ICollection<KeyValuePair<string, TItem>> byText)
        {
            using var pairs = Items<KeyValuePair<string, TItem>>.Rent(byText.Count);
            byText.CopyTo(pairs.rented!, 0);
            var copy = Rent(byText.Count);
            for (var i = 0; i < copy.Span.Length; i++)
            {
                copy.rented![i] = pairs.Span[i].Value;
            }

            return copy;
        }

        return OfItems((dictionary as IDictionary)?.Values ?? Collections.Entries(dictionary).Select(entry => entry.Value).ToArray());
    }

    private static Items<TItem> Rent(int count)
    {
        var array = ArrayPool<TItem>.Shared.Rent(count);
        return new() { rented = array, Span = new(array, 0, count) };
    }
}
