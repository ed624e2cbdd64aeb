using System.Text.Json;

namespace Attestor.Fluent.Descriptors;

/// <summary>The content of a schema, whether still being declared or built.</summary>
internal sealed record SchemaParts
{
    public static readonly SchemaParts Empty = new();

    public ImmutableArray<AttributeDescriptor> Attributes { get; init; } = [];

    /// <summary>The rules, with an opening for each attribute among them.</summary>
    public ImmutableArray<RuleDescriptor> Steps { get; init; } = [];

    public ImmutableArray<string> Contexts { get; init; } = [];

    /// <summary>Null for the default, camel case.</summary>
    public JsonNamingPolicy? Naming { get; init; }

    /// <summary>The schema's own options for reading, which hold wherever it is nested; null if it has none.</summary>
    public AttestOptions? Reading { get; init; }

    public Notes Notes { get; init; } = Notes.None;

    /// <summary>The conversions for its attributes and the schemas nested in it, the latest first.</summary>
    public ImmutableArray<IConversion> Conversions { get; init; } = [];

    public string? Discriminator { get; init; }

    public ImmutableArray<SchemaCase> Cases { get; init; } = [];

    public AttributeDescriptor? Find(string memberName)
    {
        foreach (var attribute in Attributes)
        {
            if (attribute.MemberName == memberName)
            {
                return attribute;
            }
        }

        return null;
    }

    /// <summary>Adds an attribute after those there are, or replaces the one for the same member.</summary>
    public SchemaParts With(AttributeDescriptor attribute) => Find(attribute.MemberName) is { } known
        ? this with { Attributes = Attributes.Replace(known, attribute) }
        : this with { Attributes = Attributes.Add(attribute), Steps = Steps.Add(attribute.Opening()) };
}

internal sealed record SchemaCase(string Tag, SchemaDescriptor Schema)
{
    /// <summary>The tag of the case for all other values. No other case can have it, as it is blank.</summary>
    public const string FallbackTag = "";

    public bool IsFallback => Tag == FallbackTag;
}
