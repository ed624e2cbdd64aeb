using System.Text.Json;

namespace Attestor.Fluent.Descriptors;

/// <summary>The content of a schema, whether still being declared or built.</summary>
internal sealed record SchemaParts
{
    public static readonly SchemaParts Empty = new();

    public ImmutableArray<AttributeDescriptor> Attributes { get; init; } = [];

    /// <summary>The attributes for members of members.</summary>
    public ImmutableArray<AttributeDescriptor> Nested { get; init; } = [];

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
        foreach (var attribute in Nested.IsEmpty || !memberName.Contains('.') ? Attributes : Nested)
        {
            if (attribute.MemberName == memberName)
            {
                return attribute;
            }
        }

        return null;
    }

    /// <summary>Adds an attribute after those there are, or replaces the one for the same member.</summary>
    public SchemaParts With(AttributeDescriptor attribute)
    {
        var known = Find(attribute.MemberName);
        var list = attribute.IsNested ? Nested : Attributes;
        list = known is null ? list.Add(attribute) : list.Replace(known, attribute);
        var steps = known is null ? Steps.Add(attribute.Opening()) : Steps;
        return attribute.IsNested
            ? this with { Nested = list, Steps = steps }
            : this with { Attributes = list, Steps = steps };
    }
}

internal sealed record SchemaCase(string Tag, SchemaDescriptor Schema)
{
    /// <summary>The tag of the case for all other values. No other case can have it, as it is blank.</summary>
    public const string FallbackTag = "";

    public bool IsFallback => Tag == FallbackTag;
}
