using System.Text.Json.Nodes;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Spells JSON Schema so that the OpenAPI model and generators of clients lose nothing of it.</summary>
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

        return WithOneType(copy);
    }

    /// <summary>
    /// Generators of clients make a union of every <c>anyOf</c>, also where it only adds null or rules.
    /// </summary>
    private static JsonObject WithOneType(JsonObject schema)
    {
        if (schema["anyOf"] is not JsonArray choices)
        {
            return schema;
        }

        if (schema.ContainsKey("type"))
        {
            HideLogic(schema);
            return schema;
        }

        if (choices.ToArray() is not [JsonObject value, JsonObject { Count: 1 } other]
            || other["type"]?.ToString() != "null")
        {
            return schema;
        }

        if (value.ContainsKey("$ref") && schema.TryAdd("oneOf", choices.DeepClone()))
        {
            schema.Remove("anyOf");
        }
        else if (value["type"] is JsonValue type && !value.Any(keyword => schema.ContainsKey(keyword.Key)))
        {
            HideLogic(value);
            value["type"] = new JsonArray(type.DeepClone(), "null");
            (value["enum"] as JsonArray)?.Add(null);
            schema.Remove("anyOf");
            Move([.. value.Select(keyword => keyword.Key)], value, schema);
        }

        return schema;
    }

    /// <summary>Says instead that no value of the type may break the logic, which generators pass over.</summary>
    private static void HideLogic(JsonObject schema)
    {
        JsonObject logic = [];
        Move(["anyOf", "oneOf", "allOf", "not"], schema, logic);
        if (logic.Count > 0)
        {
            schema["not"] = new JsonObject { ["type"] = schema["type"]!.DeepClone(), ["not"] = logic };
        }
    }

    private static void Move(List<string> keywords, JsonObject from, JsonObject to)
    {
        foreach (var keyword in keywords.Where(from.ContainsKey))
        {
            var value = from[keyword];
            from.Remove(keyword);
            to[keyword] = value;
        }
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
