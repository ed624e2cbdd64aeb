using System.Text;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Finds which of some names an input key means, without allocating.</summary>
internal sealed class KeyTable
{
    private const int OnStack = 128;

    private readonly byte[][] exact;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> folded;

    public KeyTable(IEnumerable<string> names)
    {
        Dictionary<string, int> byFolded = new(StringComparer.Ordinal);
        exact = [.. names.Select(Encoding.UTF8.GetBytes)];
        foreach (var (index, name) in names.Index())
        {
            byFolded.TryAdd(KeyNames.Fold(name), index);
        }

        folded = byFolded.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The index of the name, or -1.</summary>
    public int Find(ReadOnlySpan<char> key)
    {
        var buffer = key.Length <= OnStack ? stackalloc char[OnStack] : new char[key.Length];
        return folded.TryGetValue(buffer[..KeyNames.Fold(key, buffer)], out var index) ? index : -1;
    }

    /// <summary>
    /// The same for the reader's current name. Keys mostly come in the declared order, so <paramref name="expected"/> is tried
    /// first.
    /// </summary>
    public int Find(ref Utf8JsonReader json, int expected) =>
        expected < exact.Length && !json.ValueIsEscaped && json.ValueSpan.SequenceEqual(exact[expected]) ? expected : FindFolded(ref json);

    private int FindFolded(ref Utf8JsonReader json)
    {
        if (json.HasLoneSurrogate())
        {
            return -1;
        }

        var buffer = json.ValueSpan.Length <= OnStack ? stackalloc char[OnStack] : new char[json.ValueSpan.Length];
        return Find(buffer[..json.CopyString(buffer)]);
    }
}
