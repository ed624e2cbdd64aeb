using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.JsonSchema;

/// <summary>The keywords that decide nothing.</summary>
internal static class Annotations
{
    public static JsonObject Of(Spot entity)
    {
        var notes = entity.Entity!.Schema.Parts.Notes;
        return Of(notes, notes.Examples.SelectMany(example => Spelling.OfEntity(entity, example!)));
    }

    public static JsonObject Of(Spot owner, AttributeDescriptor attribute)
    {
        var notes = attribute.Settings.Notes;
        var traits = Keywords.Of(
            ("title", attribute.Label),
            ("readOnly", attribute.IsReadOnly ? true : null),
            ("writeOnly", attribute.IsWriteOnly ? true : null));
        var examples = notes.Examples.SelectMany(example => Spelling.OfValue(owner, attribute, example));
        return Logic.All(traits ?? [], Of(notes, examples));
    }

    private static JsonObject Of(Notes notes, IEnumerable<JsonNode?> examples) => Keywords.Of(
        ("description", notes.Description),
        ("examples", examples.ToArray() is [_, ..] some ? new JsonArray(some) : null),
        ("deprecated", notes.IsDeprecated ? true : null)) ?? [];
}
