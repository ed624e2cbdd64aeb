namespace Attestor.Fluent.Descriptors;

/// <summary>What a chain says about an attribute or a schema that neither reading nor validating acts on.</summary>
internal sealed record Notes
{
    public static readonly Notes None = new();

    public string? Description { get; init; }

    /// <summary>Stored values, or entities.</summary>
    public ImmutableArray<object?> Examples { get; init; } = [];

    public bool IsDeprecated { get; init; }

    /// <summary>What other packages have attached.</summary>
    public ImmutableArray<object> Metadata { get; init; } = [];

    /// <summary>These notes as if declared after <paramref name="earlier"/>.</summary>
    public Notes After(Notes earlier) => new()
    {
        Description = Description ?? earlier.Description,
        Examples = [.. earlier.Examples.Union(Examples)],
        IsDeprecated = IsDeprecated || earlier.IsDeprecated,
        Metadata = earlier.Metadata.AddRange(Metadata),
    };
}
