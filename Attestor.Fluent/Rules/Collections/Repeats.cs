using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Rules.Collections;

/// <summary>Finds the items that repeat an earlier one, in a pooled hash table, so that finding none allocates nothing.</summary>
internal sealed class Repeats<TItem, TKey>
{
    private readonly Func<TItem, TKey> keyOf;
    private readonly IEqualityComparer<TKey> comparer;
    private readonly bool skipsNull;

    /// <summary>Compares the items themselves, so <typeparamref name="TKey"/> must be <typeparamref name="TItem"/>.</summary>
    public Repeats(IEqualityComparer<TKey>? comparer)
        : this(item => Unsafe.As<TItem, TKey>(ref item), comparer)
    {
        skipsNull = false;
        IsPlainEquality = comparer is null && PlainTypes.Include(typeof(TItem));
    }

    public Repeats(Func<TItem, TKey> key, IEqualityComparer<TKey>? comparer)
    {
        ArgumentNullException.ThrowIfNull(key);
        keyOf = key;
        this.comparer = comparer ?? WholeValueComparer.For<TKey>();
        skipsNull = default(TItem) is null;
    }

    /// <summary>Whether items that are equal in JSON are sure to be repeats.</summary>
    public bool IsPlainEquality { get; }

    public Verdict In(IEnumerable<TItem> items, int most) => items switch
    {
        TItem[] array => In(new ReadOnlySpan<TItem>(array), most),
        List<TItem> list => In(CollectionsMarshal.AsSpan(list), most),
        ICollection<TItem> collection => InCopy(collection, collection.Count, most),
        IReadOnlyList<TItem> list => InCopy(list, list.Count, most),
        _ => In(new ReadOnlySpan<TItem>([.. items]), most),
    };

    /// <summary>Stops at one repeat more than <paramref name="most"/>, which is all that a report can use.</summary>
    public Verdict In(ReadOnlySpan<TItem> items, int most)
    {
        // The table is at most half full. A slot holds the index of a key plus one, or zero.
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)items.Length * 2);
        var slots = ArrayPool<int>.Shared.Rent(size);
        var keys = ArrayPool<TKey>.Shared.Rent(items.Length);
        Array.Clear(slots, 0, size);
        List<Failure>? repeats = null;
        for (var i = 0; i < items.Length && (repeats?.Count ?? 0) <= most; i++)
        {
            if (skipsNull && IsNull(items[i]))
            {
                continue;
            }

            var key = keys[i] = keyOf(items[i]);

            // HashCode mixes with a random seed, so that input cannot aim at one slot with multiples of the table's size.
            var slot = HashCode.Combine(IsNull(key) ? 0 : comparer.GetHashCode(key!)) & (size - 1);
            while (slots[slot] != 0 && !comparer.Equals(keys[slots[slot] - 1], key))
            {
                slot = (slot + 1) & (size - 1);
            }

            if (slots[slot] == 0)
            {
                slots[slot] = i + 1;
            }
            else
            {
                (repeats ??= []).Add(new("unique") { Path = [PathSegment.At(i)] });
            }
        }

        ArrayPool<int>.Shared.Return(slots);
        ArrayPool<TKey>.Shared.Return(keys, RuntimeHelpers.IsReferenceOrContainsReferences<TKey>());
        return repeats is null ? Verdict.Valid : new([.. repeats]);
    }

    // "is null" alone boxes a struct in unoptimized code. Comparers take null, but need not hash it.
    private static bool IsNull<T>(T value) => !typeof(T).IsValueType
        ? value is null
        : Nullables<T>.Include && EqualityComparer<T>.Default.Equals(value, default);

    private Verdict InCopy(IEnumerable<TItem> items, int count, int most)
    {
        var copy = ArrayPool<TItem>.Shared.Rent(count);
        if (items is ICollection<TItem> collection)
        {
            collection.CopyTo(copy, 0);
        }
        else
        {
            for (var i = 0; i < count; i++)
            {
                copy[i] = ((IReadOnlyList<TItem>)items)[i];
            }
        }

        var verdict = In(copy.AsSpan(0, count), most);
        ArrayPool<TItem>.Shared.Return(copy, RuntimeHelpers.IsReferenceOrContainsReferences<TItem>());
        return verdict;
    }

    private static class Nullables<T>
    {
        public static readonly bool Include = default(T) is null;
    }
}
