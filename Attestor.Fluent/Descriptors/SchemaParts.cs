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

    /// <summary>The members that are left out on purpose, so that an entity can be built without them.</summary>
    public ImmutableArray<string> Ignored { get; init; } = [];

    /// <summary>The names that those would have in input. No attribute collects them as unknown keys.</summary>
    public ImmutableArray<string> IgnoredKeys { get; init; } = [];

    /// <summary>Whether the attributes were taken from the type.</summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether it was given a serializer's options, which outrank those of a schema around it.</summary>
    public bool HasSerializerOptions { get; init; }

    /// <summary>Adds what the type says once the chain is finished, as any step of the chain outranks that.</summary>
    public Func<SchemaParts, SchemaParts>? Completion { get; init; }

    /// <summary>Hears of the schema that is made of completed parts, so that they can lead back to it.</summary>
    public Action<SchemaDescriptor>? OnBuilt { get; init; }

    public string? Discriminator { get; init; }

    public ImmutableArray<SchemaCase> Cases { get; init; } = [];

    /// <summary>
    /// The cases that output gives no discriminator. Input without one makes the schema's own type, if that is one.
    /// </summary>
    public ImmutableArray<SchemaDescriptor> Untagged { get; init; } = [];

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

    /// <summary>Takes out the attribute of a member and those nested in it, with their rules.</summary>
    public SchemaParts Without(string memberName)
    {
        bool IsWithin(string? name) => name?.Split('.')[0] == memberName;

        RuleDescriptor Freed(RuleDescriptor step) => step.Policy is PredicateLeaf { Test.Target: IWaitsForMembers test }
            ? new(null, test.Without(memberName, step.Fitted.ValueType), step.Role, step.Modifiers)
            : step;

        return this with
        {
            Attributes = Attributes.RemoveAll(attribute => IsWithin(attribute.MemberName)),
            Nested = Nested.RemoveAll(attribute => IsWithin(attribute.MemberName)),
            Steps = [.. Steps.Where(step => !IsWithin(step.MemberName)).Select(Freed)],
        };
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

    /// <summary>The tag, if JSON has it as a number.</summary>
    public int? Number { get; init; }
}
