using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>Where a failure lies, and what the policies around it say about its wording.</summary>
internal struct Site
{
    public Location? Location;

    /// <summary>The nearest schema.</summary>
    public SchemaDescriptor? Schema;

    /// <summary>The attribute of that schema; null for a rule on the whole entity.</summary>
    public AttributeDescriptor? Attribute;

    /// <summary>Whether that schema, or one around it, is inferred.</summary>
    public bool IsInferred;
    public string? PolicyName;
    public RuleMessage? RuleMessage;

    /// <summary>The schemas of the value at this place.</summary>
    public readonly Nesting Nesting =>
        Attribute is not null ? NestingOf(Location) : Schema is not null ? new([Schema]) : Nesting.None;

    /// <summary>Goes on along a path that a rule gave. One step from an entity to its attribute puts the failure in that attribute's scope.</summary>
    public void Follow(ImmutableArray<PathSegment> path)
    {
        Location = Location.Along(Location, path, Nesting);
        Attribute ??= path.Length == 1 ? Location!.Attribute : null;
    }

    /// <summary>What a message calls the value: the nearest attribute with the indexes after it, an unknown key itself, or else the type.</summary>
    public readonly Label LabelOr(Type root, bool inWords)
    {
        string? suffix = null;
        for (var step = Location; step is not null; step = step.Parent)
        {
            if (step.Attribute is { } attribute)
            {
                return attribute.ToLabel(inWords, suffix);
            }

            if (step is { Name: not null, IsEntry: false })
            {
                return new(Schema?.ValueType ?? root, step.ShortName, step.ShortName, Suffix: suffix);
            }

            suffix = $"[{step.ShortName ?? step.Token}]{suffix}";
        }

        return new(Schema?.ValueType ?? root, Suffix: suffix) { IsInWords = inWords };
    }

    private static Nesting NestingOf(Location? step) => step is null ? Nesting.None : step.Attribute?.Nesting ?? NestingOf(step.Parent).Items;
}

internal static class Labels
{
    public static Label ToLabel(this AttributeDescriptor attribute, bool inWords, string? suffix = null) =>
        new(attribute.Owner, attribute.MemberName, attribute.Label ?? attribute.Name, Suffix: suffix)
        {
            IsDeclared = attribute.Label is not null,
            IsInWords = inWords,
            Resource = attribute.Settings.LabelResource,
        };
}
