namespace Attestor.Fluent.Descriptors;

/// <summary>One step of a path: an attribute, an index, a dictionary key or a plain name.</summary>
internal sealed record PathSegment
{
    /// <summary>The name on the wire, or the key of a dictionary entry; null for an index.</summary>
    public string? Name { get; private init; }

    public int Index { get; private init; }

    public bool IsEntry { get; private init; }

    public static PathSegment At(int index) => new() { Index = index };

    public static PathSegment Entry(string key) => new() { Name = key, IsEntry = true };

    public static PathSegment Named(string name) => new() { Name = name };
}
