namespace Attestor.Fluent.Descriptors;

/// <summary>What a chain says about an attribute or a schema that neither reading nor validating acts on.</summary>
internal sealed record Notes
{
    public static readonly Notes None = new();

    public string? Description { get; init; }

    /// <summary>These notes as if declared after <paramref name="earlier"/>.</summary>
    public Notes After(Notes earlier) => new() { Description = Description ?? earlier.Description };
}
