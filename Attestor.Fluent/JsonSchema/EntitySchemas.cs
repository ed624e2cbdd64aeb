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

    public JsonObject Inline(Spot spot, List<Demand> leaves) =>
        spot.Entity!.Cases.IsEmpty ? Properties(spot with { Place = TypeNames.Of(spot.Entity.Type) }, leaves) : Cases(spot, leaves);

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

        // A patch that names no case may fit several.
        var keyword = spot.IsPatch ? "anyOf" : "oneOf";
        return new() { ["type"] = "object", [keyword] = new JsonArray([.. cases.Select(choice => Reference(choice, leaves))]) };
    }

    private JsonObject Properties(Spot spot, List<Demand> leaves)
    {
        var (entity, sorted) = (spot.Entity!, exporter.Demands.Sort(spot, leaves));
        var describer = new AttributeSchemas(exporter, spot, sorted);
        var all = entity.Attributes.Select(describer.Of).OfType<Property>().ToList();
        foreach (var (key, value) in entity.Tags.Reverse())
        {
            // An attribute may have the discriminator's name, and is then read from the same key.
            var twin = all.Find(property => property.Name == entity.TwinOf(new(key, value))?.Name);
            all.Remove(twin!);
            twin?.Schema.Remove("readOnly");
            var tag = Logic.All(new JsonObject { ["type"] = "string", ["const"] = value }, twin?.Schema ?? []);
            all.Insert(0, new(key, tag, IsRequired: !spot.IsPatch || spot.Mode == Mode.Tight));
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

        return Logic.All(Join(spot, all), describer.Unseen(), exporter.Rules.Of(spot, sorted.Own));
    }

    private JsonObject Join(Spot spot, List<Property> properties)
    {
        if (properties.Exists(property => property.IsRequired && property.Schema.IsNever()) && spot.Mode != Mode.Whole)
        {
            return Logic.Never;
        }

        JsonObject schema = spot.Mode == Mode.Whole ? Logic.OfType("object") : [];
        if (properties.FindAll(property => spot.Mode == Mode.Whole || property.Schema.Count > 0) is { Count: > 0 } described)
        {
            schema["properties"] = new JsonObject(described.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema)));
        }

        if (properties.FindAll(property => property.IsRequired) is { Count: > 0 } required)
        {
            schema["required"] = new JsonArray([.. required.Select(property => (JsonNode)property.Name)]);
        }

        if (exporter.RejectsUnknownKeys(spot) && spot.Mode == Mode.Whole && !spot.IsOutput)
        {
            schema["additionalProperties"] = false;
        }

        return schema;
    }
}

/// <summary>One key of an object.</summary>
internal sealed record Property(string Name, JsonObject Schema, bool IsRequired);
