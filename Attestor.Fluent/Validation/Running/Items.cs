using System.Buffers;
using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>Which parts of a collection are gone through.</summary>
internal enum ItemKind : byte
{
    Items,
    Values,
    Keys,
}

internal static class ItemKinds
{
    /// <summary>What <c>Each</c> means for a collection.</summary>
    public static ItemKind Of(TypeShape collection) => collection.Key is null ? ItemKind.Items : ItemKind.Values;
}

/// <summary>
/// The items of a collection, or the values or keys of a dictionary, by index: in its own memory where possible, else
/// in a
/// pooled copy.
/// </summary>
internal readonly struct Items<TItem> : IDisposable
{
    public readonly int Count;

    private readonly List<TItem>? list;
    private readonly TItem[]? array;
    private readonly bool isRented;

    private Items(List<TItem> list)
    {
        this.list = list;
        Count = list.Count;
    }

    private Items(TItem[] array, int count, bool isRented = false)
    {
        this.array = array;
        this.isRented = isRented;
        Count = count;
    }

    public TItem this[int index] => list is not null ? list[index] : array![index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Items<TItem> Of<T>(T collection, ItemKind kind) =>
        typeof(T).IsValueType || kind != ItemKind.Items ? OfOther(collection, kind)
        : collection!.GetType() == typeof(List<TItem>) ? new(Unsafe.As<List<TItem>>(collection))
        : collection.GetType() == typeof(TItem[]) ? Own(Unsafe.As<TItem[]>(collection))
        : OfOther(collection, kind);

    public void Dispose()
    {
        if (isRented)
        {
            Release(array!, Count);
        }
    }

    private static void Release(TItem[] array, int used)
    {
        Array.Clear(array, 0, used);
        ArrayPool<TItem>.Shared.Return(array);
    }

    private static Items<TItem> Own(TItem[] array) => new(array, array.Length);

    private static Items<TItem> Own(ImmutableArray<TItem> array) =>
        Own(ImmutableCollectionsMarshal.AsArray(array) ?? []);

    private static Items<TItem> Rent(int count) => new(ArrayPool<TItem>.Shared.Rent(count), count, isRented: true);

    private static Items<TItem> OfOther<T>(T collection, ItemKind kind) =>
        typeof(T) == typeof(ImmutableArray<TItem>) ? Own(Unsafe.As<T, ImmutableArray<TItem>>(ref collection))
        : typeof(T) == typeof(ImmutableArray<TItem>?)
            ? Own(Unsafe.As<T, ImmutableArray<TItem>?>(ref collection).GetValueOrDefault())
        : kind == ItemKind.Values ? OfValues((IEnumerable)collection!)
        : kind == ItemKind.Keys ? OfKeys((IEnumerable)collection!)
        : OfItems((IEnumerable)collection!);

    private static Items<TItem> OfItems(IEnumerable collection)
    {
        switch (collection)
        {
            case TItem[] array:
                return Own(array);

            // A default ArraySegment has a count, but throws when it is copied or enumerated.
            case ICollection<TItem> { Count: 0 }:
                return default;
            case ICollection<TItem> typed:
                var copy = Rent(typed.Count);
                typed.CopyTo(copy.array!, 0);
                return copy;
            case IList untyped and not Array { Rank: > 1 }:
                copy = Rent(untyped.Count);
                for (var i = 0; i < copy.Count; i++)
                {
                    copy.array![i] = (TItem)untyped[i]!;
                }

                return copy;
            default:
                return Nulls.IsNull(collection) ? default : Own(collection.Cast<TItem>().ToArray());
        }
    }

    private static Items<TItem> OfKeys(IEnumerable dictionary) => OfItems((dictionary as IDictionary)?.Keys
        ?? Collections.Entries(dictionary).Select(entry => entry.Key is TItem key ? key : default).ToArray());

    private static Items<TItem> OfValues(IEnumerable dictionary)
    {
        if (dictionary is not ICollection<KeyValuePair<string, TItem>> byText)
        {
            return OfItems((dictionary as IDictionary)?.Values
                ?? Collections.Entries(dictionary).Select(entry => entry.Value).ToArray());
        }

        var pairs = ArrayPool<KeyValuePair<string, TItem>>.Shared.Rent(byText.Count);
        byText.CopyTo(pairs, 0);
        var copy = Rent(byText.Count);
        for (var i = 0; i < copy.Count; i++)
        {
            copy.array![i] = pairs[i].Value;
        }

        Array.Clear(pairs, 0, copy.Count);
        ArrayPool<KeyValuePair<string, TItem>>.Shared.Return(pairs);
        return copy;
    }
}

/// <summary>
/// Says where the items of a collection lie. A dictionary's keys are read once, when the first is needed.
/// </summary>
internal struct ItemScopes
{
    private string[]? keys;

    public static LogScope At<T>(ref ItemScopes scopes, T collection, ItemKind kind, int index, Run run) =>
        run.Places?.Find(collection!, index) is { } place ? LogScope.Of(place)
        : kind != ItemKind.Items ? LogScope.Entry((scopes.keys ??= KeysOf((IEnumerable)collection!))[index])
        : LogScope.Item(index);

    private static string[] KeysOf(IEnumerable dictionary) =>
        [.. Collections.Entries(dictionary).Select(entry => Collections.Text(entry.Key))];
}
