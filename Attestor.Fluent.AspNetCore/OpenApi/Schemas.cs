using System.Text.Json.Nodes;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Small questions about JSON Schema.</summary>
internal static class Schemas
{
    public static bool Requires(this JsonObject schema, string name) =>
        schema["required"] is JsonArray required && required.Any(one => (string?)one == name);

    /// <summary>A new schema for a property that several cases have, each in its own way.</summary>
    public static JsonObject AnyOf(IEnumerable<JsonObject> forms)
    {
        // A case may forbid the discriminator of another.
        JsonNode[] distinct =
        [
            .. forms.Where(form => form["not"] is not JsonObject { Count: 0 })
                .DistinctBy(form => form.ToJsonString())
                .Select(form => form.DeepClone()),
        ];
        if (distinct.Length > 1
            && distinct.All(form => form["const"] is not null && form["type"]?.ToString() == "string"))
        {
            JsonArray values = [.. distinct.Select(form => form["const"]!.DeepClone())];
            return new() { ["type"] = "string", ["enum"] = values };
        }

        return distinct switch
        {
            [] => [],
            [JsonObject only] => only,
            _ => new() { ["anyOf"] = new JsonArray(distinct) },
        };
    }
}
