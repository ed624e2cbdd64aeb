using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Describes the rules and composites on a value that is not null.</summary>
internal sealed class RuleSchemas(Exporter exporter)
{
    public JsonObject Of(Spot spot, IEnumerable<Demand> leaves) => Logic.All(leaves.Select(leaf => leaf switch
    {
        { Obstacle: { } obstacle } => exporter.Omit(spot, leaf.Name, obstacle),
        { Policy.Rule: { } rule } => Of(spot, leaf.Name, rule.ToJsonSchema()?.DeepClone().AsObject()),
        { Policy.Kind: PolicyKind.Or or PolicyKind.Xor or PolicyKind.Not } => Choice(spot, leaf),
        { Policy.Kind: PolicyKind.EachKey } => OnKeys(spot, leaf),
        _ => exporter.Omit(spot, leaf.Name, Reasons.NotInDocument),
    }));

    private static bool HasAnnotation(JsonNode? node) => node switch
    {
        JsonObject keywords =>
            keywords.Any(keyword => keyword.Key is "format" or "contentEncoding" or "contentMediaType" || HasAnnotation(keyword.Value)),
        JsonArray schemas => schemas.Any(HasAnnotation),
        _ => false,
    };

    /// <summary>Whether the keywords are about items that are not on the wire as such: bytes are text, and an entity shows its attributes.</summary>
    private static bool MissesItems(Spot spot, JsonObject keywords)
    {
        var showsNoItems = spot.Entity is not null || Scalars.For(spot.Shape.Underlying) is not null;
        return keywords.Any(keyword => keyword.Key.EndsWith("Items", StringComparison.Ordinal)
            ? showsNoItems || spot.Shape.Key is not null
            : keyword.Key is "minProperties" or "maxProperties" && showsNoItems && spot.Shape.Key is not null);
    }

    private JsonObject Of(Spot spot, string key, JsonObject? keywords)
    {
        if (keywords is not null && (keywords.Count == 0 || keywords.IsNever()))
        {
            return keywords;
        }

        var isMerged = spot.IsPatch && (spot.Entity is not null || spot.Shape.Key is not null || spot.Shape.Underlying == typeof(object));
        return keywords is null || MissesItems(spot, keywords) ? exporter.Omit(spot, key, Reasons.NoKeywords)
            : spot.Mode == Mode.Tight && HasAnnotation(keywords) ? exporter.Omit(spot, key, Reasons.Annotation)
            : isMerged ? exporter.Omit(spot, key, Reasons.Merged)
            : Duplicates.AreDropped(spot) ? OnSet(spot, key, keywords)
            : keywords.ContainsKey("uniqueItems") && Duplicates.MayDifferInJson(spot.Shape.Item)
                ? Logic.All(keywords, exporter.Omit(spot, key, Reasons.Spellings))
            : keywords;
    }

    /// <summary>An array has at least as many items as the set that it becomes, and only an empty one becomes an empty set.</summary>
    private JsonObject OnSet(Spot spot, string key, JsonObject keywords) => keywords.Count == 1 && keywords["minItems"] is { } least
        ? Logic.All(keywords, least.ToJsonString() == "1" ? [] : exporter.Omit(spot, key, Reasons.Set))
        : exporter.Omit(spot, key, Reasons.Set);

    /// <summary>
    /// A key of another type has many spellings, and a patch may name a bad key in order to remove it.
    /// </summary>
    private JsonObject OnKeys(Spot spot, Demand each)
    {
        var leaves = exporter.Demands.Leaves([each.Child]);
        var obstacle = spot.Shape.Key != typeof(string) ? Reasons.NoKeywords : spot.IsPatch ? Reasons.Merged : null;
        var key = spot.Inner($"{spot.Place}[]", spot.Direction, TypeShape.Of(typeof(string)), Nesting.None) with
        {
            Mode = spot.Mode == Mode.Whole ? Mode.Loose : spot.Mode,
        };
        var names = exporter.Values.Plain(key, leaves.ConvertAll(leaf => leaf.Blocked(obstacle)));
        return names.Count == 0 ? [] : new() { ["propertyNames"] = names };
    }

    private JsonObject Choice(Spot spot, Demand choice)
    {
        if (spot.Choices.Contains(choice.Policy))
        {
            return exporter.Omit(spot, choice.Name, Reasons.Loop);
        }

        var (same, opposite) = spot.Mode == Mode.Tight ? (Mode.Tight, Mode.Loose) : (Mode.Loose, Mode.Tight);
        return Logic.All(
            choice.Policy.Kind == PolicyKind.Not ? [] : Logic.Any(Branches(spot, choice, same)),
            choice.Policy.Kind == PolicyKind.Or ? [] : Logic.Not(Logic.All(Branches(spot, choice, opposite))));
    }

    private IEnumerable<JsonObject> Branches(Spot spot, Demand choice, Mode mode)
    {
        var inner = spot with { Mode = mode, Choices = spot.Choices.Add(choice.Policy) };
        return choice.Policy.Children
            .Select(branch => exporter.Demands.Leaves([new(branch, choice.Context)]))
            .Select(leaves => spot.Entity is null ? exporter.Values.Plain(inner, leaves) : exporter.Entities.Inline(inner, leaves));
    }
}
