using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>What an attribute's normalizers leave sure of its rules, which check the text after them.</summary>
/// <param name="attribute">An attribute without a writer.</param>
/// <param name="leaves">Its rules.</param>
internal sealed class Normalization(AttributeDescriptor attribute, List<Demand> leaves)
{
    // Each normalizer trims, changes case or drops blank text, so two samples tell what they do together.
    private bool Trims => attribute.Settings.Normalizers.Any(normalize => normalize(" 1") == "1");

    private bool DropsBlank => TakesBlankAsNull(attribute);

    /// <summary>Whether blank text may pass whatever the rules say about text.</summary>
    private bool BlankMayPass => DropsBlank
        && (attribute.HasDefault || (attribute.IsNullable && !leaves.Exists(leaf => leaf.RejectsNull)));

    public static bool TakesBlankAsNull(AttributeDescriptor attribute) =>
        attribute.Settings.Normalizers.Any(normalize => normalize("") is null);

    /// <summary>Whether a check gives the normalized text the verdict that it would give the input.</summary>
    public bool KeepsVerdict(Demand leaf)
    {
        if (attribute.Settings.Normalizers.IsEmpty)
        {
            return true;
        }

        if (leaf.Policy.Rule is TextRules.NotBlankRule)
        {
            return !BlankMayPass;
        }

        // A change of case keeps the length.
        return !DropsBlank
            && leaf.Policy.Rule?.ToJsonSchema() is { } keywords
            && keywords.All(keyword => !Trims && keyword.Key is "minLength" or "maxLength");
    }

    /// <summary>
    /// What still follows from a check that does not keep its verdict. No normalizer makes text longer.
    /// </summary>
    public JsonObject SureOf(Demand leaf)
    {
        var keywords = BlankMayPass || leaf.Obstacle is not null || attribute.Shape.Conversion is not null
            ? null
            : leaf.Policy.Rule?.ToJsonSchema();
        return new((keywords ?? [])
            .Where(keyword => keyword.Key == "minLength" || (keyword.Key == "maxLength" && !Trims))
            .Select(keyword => KeyValuePair.Create(keyword.Key, keyword.Value?.DeepClone())));
    }
}
