using System.Text.Json.Nodes;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Spells JSON Schema so that the OpenAPI model loses nothing of it.</summary>
internal static class Dialect
{
    public const string Prefix = "#/components/schemas/";

    /// <summary>A copy that refers to components.</summary>
    /// <param name="schema">The schema.</param>
    /// <param name="idOf">Gives the component for a reference.</param>
    public static JsonObject Of(JsonObject schema, Func<string, string> idOf)
    {
        JsonObject copy = [];
        foreach (var (keyword, value) in schema.Where(keyword => keyword.Key is not ("$ref" or "const")))
        {
            copy[keyword] = keyword switch
            {
                "default" or "enum" or "examples" => value?.DeepClone(),
                "properties" or "patternProperties" or "dependentSchemas" => Map(value!, one => Within(one, idOf)),
                "mapping" => Map(value!, target => Prefix + idOf((string)target!)),
                _ => Within(value, idOf),
            };
        }

        // The model holds a const only as text.
        if (schema.TryGetPropertyValue("const", out var only))
        {
            Add(copy, "enum", new JsonArray(only?.DeepClone()), canJoin: !copy.ContainsKey("enum"));
        }

        // It also drops most keywords beside a reference.
        if ((string?)schema["$ref"] is { } reference)
        {
            Add(copy, "$ref", Prefix + idOf(reference), canJoin: copy.Count == 0);
        }

        // Generators of clients know a reference that may be null only in this form.
        if (copy["anyOf"] is JsonArray { Count: 2 } choices
            && choices[0] is JsonObject first && choices[1] is JsonObject { Count: 1 } second
            && first.ContainsKey("$ref") && second["type"]?.ToString() == "null" && !copy.ContainsKey("oneOf"))
        {
            copy.Remove("anyOf");
            copy["oneOf"] = choices;
        }

        return copy;
    }

    private static JsonNode? Within(JsonNode? node, Func<string, string> idOf) => node switch
    {
        JsonObject schema => Of(schema, idOf),
        JsonArray list => new JsonArray([.. list.Select(item => Within(item, idOf))]),
        _ => node?.DeepClone(),
    };

    private static JsonObject Map(JsonNode entries, Func<JsonNode?, JsonNode?> change) =>
        new(entries.AsObject().Select(entry => KeyValuePair.Create(entry.Key, change(entry.Value))));

    private static void Add(JsonObject schema, string keyword, JsonNode value, bool canJoin)
    {
        if (canJoin)
        {
            schema[keyword] = value;
        }
        else
        {
            (schema["allOf"] ??= new JsonArray()).AsArray().Insert(0, new JsonObject { [keyword] = value });
        }
    }
}
