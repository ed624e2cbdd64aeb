using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Describes an entity that is not null: its properties, or its cases.</summary>
internal sealed class EntitySchemas(Exporter exporter)
{
    /// <param name="spot">The entity.</param>
    /// <param name="leaves">Its schemas and subtypes.</param>
    public JsonObject Reference(Spot spot, List<Demand> leaves) => spot.Mode != Mode.Whole && leaves.Count == 0
        ? []
        : exporter.Definitions.Reference(spot, leaves, () => Inline(spot with { Choices = [] }, leaves));

    public JsonObject Inline(Spot spot, List<Demand> leaves)
    {
        var schema = spot.Entity!.Cases.IsEmpty
            ? Properties(spot with { Place = TypeNames.Of(spot.Entity.Type) }, leaves)
            : Cases(spot, leaves);
        return spot.Mode == Mode.Whole ? Logic.All(schema, Annotations.Of(spot)) : schema;
    }

    private JsonObject Cases(Spot spot, List<Demand> leaves)
    {
        var cases = spot.Entity!.Cases.Select(choice => spot with
        {
            Entity = choice,
            Parent = spot.Entity,
            Reading = choice.Reading?.Over(spot.Reading) ?? spot.Reading,
        });
        if (spot.Mode != Mode.Whole)
        {
            return Logic.Any(cases.Select(choice => Inline(choice, leaves)));
        }

        // A patch that names no case may fit several, and so may a fallback.
        var keyword = spot.IsPatch || spot.Entity.Cases.Any(choice => choice.FallbackKey is not null)
            ? "anyOf"
            : "oneOf";
        var references = new JsonArray([.. cases.Select(choice => Reference(choice, leaves))]);
        JsonObject schema = new() { ["type"] = "object", [keyword] = references };
        if (exporter.IsForOpenApi)
        {
            schema["discriminator"] = Discriminator(spot.Entity.Cases, references);
        }

        return schema;
    }

    /// <summary>OpenAPI knows one discriminator, so a value that a second one divides further is not mapped.</summary>
    private static JsonObject Discriminator(ImmutableArray<EntityShape> cases, JsonArray references)
    {
        var mapping = cases.Zip(references, (choice, reference) => (choice.Tags, Target: (string?)reference!["$ref"]))
            .Where(choice => !choice.Tags.IsEmpty)
            .GroupBy(choice => choice.Tags[0].Value, choice => choice.Target)
            .Where(targets => targets.Count() == 1)
            .Select(targets => KeyValuePair.Create(targets.Key, (JsonNode?)targets.First()));
        var key = cases[0].Tags is [var tag, ..] ? tag.Key : cases[0].FallbackKey;
        return new() { ["propertyName"] = key, ["mapping"] = new JsonObject(mapping) };
    }

    private JsonObject Properties(Spot spot, List<Demand> leaves)
    {
        var (entity, sorted) = (spot.Entity!, exporter.Demands.Sort(spot, leaves));
        var describer = new AttributeSchemas(exporter, spot, sorted);
        var all = entity.Attributes.Select(describer.Of).OfType<Property>().ToList();
        foreach (var choice in entity.Tags.Reverse())
        {
            var (key, value) = choice;

            // An attribute may have the discriminator's name, and is then read from the same key.
            var twin = all.Find(property => property.Name == entity.TwinOf(new(key, value))?.Name);
            all.Remove(twin!);
            twin?.Schema.Remove("readOnly");
            var tag = Logic.All(
                new JsonObject
                {
                    ["type"] = choice.Number is null ? "string" : "integer",
                    ["const"] = Spelling.Of(choice),
                },
                twin?.Schema ?? []);
            all.Insert(0, new(key, tag, IsRequired: !spot.IsPatch || spot.Mode == Mode.Tight));
        }

        if (entity.FallbackKey is { } fallbackKey)
        {
            ExcludeKnownCases(spot, fallbackKey, all);
        }

        // A case that has cases of its own is itself only without their discriminator.
        var further = (spot.Parent?.Cases ?? [])
            .Where(
                other => other.Tags.Length > entity.Tags.Length && other.Tags.AsSpan().StartsWith(entity.Tags.AsSpan()))
            .Select(other => other.Tags[entity.Tags.Length].Key)
            .Distinct();
        foreach (var key in further.Where(key => !all.Exists(property => KeyNames.AreAlike(property.Name, key))))
        {
            all.Add(new(key, Logic.Never, IsRequired: false));
        }

        var (otherKeys, omitted) = describer.OtherKeys();
        return Logic.All(Join(spot, all, otherKeys), omitted, describer.Unseen(), exporter.Rules.Of(spot, sorted.Own));
    }

    /// <summary>Lets the discriminator of a fallback case have any value that no other case has.</summary>
    private static void ExcludeKnownCases(Spot spot, string key, List<Property> properties)
    {
        var known = (spot.Parent?.Cases ?? [])
            .Where(other => other.Tags.AsSpan().StartsWith(spot.Entity!.Tags.AsSpan()))
            .SelectMany(other => other.Tags.Where(tag => tag.Key == key))
            .DistinctBy(tag => tag.Value);
        var twin = properties.Find(property => KeyNames.AreAlike(property.Name, key));
        properties.Remove(twin!);
        var unknown = Logic.Not(new() { ["enum"] = new JsonArray([.. known.Select(Spelling.Of)]) });
        properties.Insert(0, new(key, Logic.All(twin?.Schema ?? [], unknown), twin?.IsRequired == true));
    }

    private static JsonObject Requiring(params IEnumerable<string> names) =>
        new() { ["required"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) };

    private static JsonObject Join(Spot spot, List<Property> properties, JsonNode? otherKeys)
    {
        if (properties.Exists(property => property.IsRequired && property.Schema.IsNever()) && spot.Mode != Mode.Whole)
        {
            return Logic.Never;
        }

        JsonObject schema = spot.Mode == Mode.Whole ? Logic.OfType("object") : [];
        if (properties.FindAll(property => spot.Mode == Mode.Whole || property.Schema.Count > 0) is { Count: > 0 } described)
        {
            schema["properties"] = new JsonObject(described.SelectMany(property => property.Entries));
        }

        var required = properties.Where(property => property.IsRequired).ToLookup(property => property.Aliases.IsEmpty);
        if (required.Contains(true))
        {
            schema.Absorb(Requiring(required[true].Select(property => property.Name)));
        }

        if (otherKeys is not null)
        {
            schema["additionalProperties"] = otherKeys;
        }

        var underAnyKey = required[false].Select(property => Logic.Any(property.Keys.Select(key => Requiring(key))));
        return Logic.All(underAnyKey.Prepend(schema));
    }
}

/// <summary>One key of an object.</summary>
internal sealed record Property(string Name, JsonObject Schema, bool IsRequired)
{
    /// <summary>The other keys that may stand in its place.</summary>
    public ImmutableArray<string> Aliases { get; init; } = [];

    public IEnumerable<string> Keys => Aliases.Prepend(Name).Distinct();

    public IEnumerable<KeyValuePair<string, JsonNode?>> Entries =>
        Keys.Select(key => KeyValuePair.Create(key, key == Name ? (JsonNode?)Schema : Schema.DeepClone()));
}
