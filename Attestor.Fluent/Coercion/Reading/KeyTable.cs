using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>The name that a key means.</summary>
/// <param name="Index">Its index; negative if there is none.</param>
/// <param name="Distance">How near the key's spelling is.</param>
internal readonly record struct KeyMatch(int Index, KeyDistance Distance = KeyDistance.Exact)
{
    public static KeyMatch None => new(-1);
}

/// <summary>
/// Finds which of some names an input key means, without allocating. Keys mostly come in the declared order, so each
/// search takes the index of the name to try first.
/// </summary>
internal sealed class KeyTable
{
    private const int OnStack = 128;

    private readonly string[] names;

    /// <summary>What the exact spelling of each name means.</summary>
    private readonly KeyMatch[] meanings;

    private readonly byte[][] utf8;
    private readonly Dictionary<string, int[]>.AlternateLookup<ReadOnlySpan<char>> folded;
    private readonly bool hasLookAlikes;

    /// <summary>The names that a form would take for paths, such as <c>page[size]</c>, the longest first.</summary>
    private readonly (int Index, KeyTable[] Steps)[] paths;

    public KeyTable(IEnumerable<string> all)
        : this([.. all.Select((name, index) => (name, new KeyMatch(index)))], findsPaths: true)
    {
    }

    private KeyTable(List<(string Name, KeyMatch Meaning)> entries, bool findsPaths)
    {
        names = [.. entries.Select(entry => entry.Name)];
        meanings = [.. entries.Select(entry => entry.Meaning)];
        utf8 = Array.ConvertAll(names, Encoding.UTF8.GetBytes);
        Dictionary<string, int[]> byFolded = new(StringComparer.Ordinal);
        for (var i = 0; i < names.Length; i++)
        {
            var key = KeyNames.Fold(names[i]);
            byFolded[key] = [.. byFolded.GetValueOrDefault(key, []), i];
        }

        folded = byFolded.GetAlternateLookup<ReadOnlySpan<char>>();
        hasLookAlikes = byFolded.Count < names.Length;
        paths = findsPaths && Array.Exists(names, name => FormKey.HasSteps(name)) ? PathsAmong(names) : [];
    }

    /// <summary>
    /// The keys of an entity, which give the indexes of its attributes. A discriminator that no attribute is named
    /// after has an index beyond those.
    /// </summary>
    public static KeyTable Of(EntityShape shape)
    {
        List<(string, KeyMatch)> names = [];
        List<(string, KeyMatch)> aliases = [];

        // An attribute that is neither read nor written must not draw a key away from one with a like name.
        var keyed = shape.Attributes.Index()
            .Where(own => own.Item is { CollectsUnknownKeys: false } and not { IsReadOnly: true, IsWriteOnly: true });
        foreach (var (index, attribute) in keyed)
        {
            names.Add((attribute.Name, new(index)));
            aliases.AddRange(attribute.Aliases.Select(alias => (alias, new KeyMatch(index, KeyDistance.Alias))));
        }

        // An unknown value of a discriminator is collected like an unknown key, so that it is written out again.
        var tags = shape is { FallbackKey: { } key, Collector: null } ? shape.Tags.Add(new(key, "")) : shape.Tags;
        names.AddRange(tags
            .Where(tag => shape.TwinOf(tag) is null)
            .Select((tag, index) => (tag.Key, new KeyMatch(shape.Attributes.Length + index))));

        var declared = names.Concat(aliases).Select(name => KeyNames.Fold(name.Item1)).ToList();
        var ignored = shape.Collector is null
            ? []
            : shape.IgnoredKeys.Where(key => !declared.Contains(KeyNames.Fold(key)));
        names.AddRange(ignored.Select(key => (key, new KeyMatch(shape.Attributes.Length + tags.Length))));
        return new([.. names, .. aliases], findsPaths: true);
    }

    /// <summary>A key that is equally near to two names means neither.</summary>
    public KeyMatch Find(ReadOnlySpan<char> key, int expected = 0)
    {
        if (expected < names.Length && key.SequenceEqual(names[expected]))
        {
            return meanings[expected];
        }

        key = KeyNames.WithoutByteOrderMark(key);
        var buffer = key.Length <= OnStack ? stackalloc char[key.Length] : new char[key.Length];
        var nearest = KeyMatch.None;
        var least = KeyDistance.Alias;
        foreach (var index in folded.TryGetValue(buffer[..KeyNames.Fold(key, buffer)], out var alike) ? alike : [])
        {
            var distance = KeyNames.Distance(key, names[index]);
            if (distance < least)
            {
                nearest = Meaning(index, distance);
                least = distance;
            }
            else if (distance == least && meanings[index].Index != nearest.Index)
            {
                nearest = KeyMatch.None;
            }
        }

        return nearest;
    }

    /// <summary>Finds the reader's current name.</summary>
    public KeyMatch Find(ref Utf8JsonReader json, int expected) =>
        expected < utf8.Length && !json.ValueIsEscaped && json.ValueSpan.SequenceEqual(utf8[expected])
            ? meanings[expected]
            : Search(ref json, expected);

    /// <summary>Finds the name that the rest of a key begins with, and moves past it if there is one.</summary>
    public KeyMatch Take(ref FormKey key, int expected)
    {
        foreach (var (index, steps) in paths)
        {
            if (TryTake(ref key, steps) is { } distance)
            {
                return Meaning(index, distance);
            }
        }

        var ahead = key;
        var match = Find(ahead.Take(), expected);
        key = match.Index < 0 ? key : ahead;
        return match;
    }

    private static (int, KeyTable[])[] PathsAmong(string[] names) =>
    [
        .. names.Index()
            .Select(name => (name.Index, Name: name.Item, Steps: new FormKey(name.Item).Steps()))
            .Where(path => path.Steps[0] != path.Name)
            .OrderByDescending(path => path.Steps.Count)
            .Select(path => (path.Index, path.Steps.Select(OfStep).ToArray())),
    ];

    private static KeyTable OfStep(string step) => new([(step, new(0))], findsPaths: false);

    private static KeyDistance? TryTake(ref FormKey key, KeyTable[] steps)
    {
        var (ahead, furthest) = (key, KeyDistance.Exact);
        foreach (var step in steps)
        {
            if (ahead.IsAtEnd || step.Find(ahead.Take()) is not { Index: 0, Distance: var distance })
            {
                return null;
            }

            furthest = distance > furthest ? distance : furthest;
        }

        key = ahead;
        return furthest;
    }

    private KeyMatch Meaning(int name, KeyDistance distance) =>
        meanings[name] with { Distance = meanings[name].Distance + (byte)distance };

    private KeyMatch Search(ref Utf8JsonReader json, int expected)
    {
        // A writer may have left out some members, or named them all in another case.
        for (var i = expected; i < Math.Min(expected + 4, utf8.Length) && !hasLookAlikes && !json.ValueIsEscaped; i++)
        {
            if (Ascii.EqualsIgnoreCase(json.ValueSpan, utf8[i]))
            {
                return Meaning(i, json.ValueSpan.SequenceEqual(utf8[i]) ? KeyDistance.Exact : KeyDistance.Case);
            }
        }

        if (json.HasLoneSurrogate())
        {
            return KeyMatch.None;
        }

        var length = json.ValueSpan.Length;
        var buffer = length <= OnStack ? stackalloc char[length] : new char[length];
        return Find(buffer[..json.CopyString(buffer)]);
    }
}
