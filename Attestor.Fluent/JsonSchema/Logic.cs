using System.Text.Json.Nodes;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Combines sub-schemas into the plainest one that means the same. The arguments are used up.</summary>
internal static class Logic
{
    /// <summary>The keywords that say nothing about null, or say it in a list that null can join.</summary>
    private static readonly ImmutableHashSet<string> OpenToNull =
    [
        "type", "enum", "format", "pattern", "minLength", "maxLength", "contentEncoding", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum",
        "multipleOf", "items", "minItems", "maxItems", "uniqueItems", "properties", "required", "additionalProperties", "propertyNames",
        "minProperties", "maxProperties",
    ];

    public static JsonObject Never => new() { ["not"] = new JsonObject() };

    public static JsonObject OfType(string type) => new() { ["type"] = type };

    public static bool IsNever(this JsonObject schema) => schema["not"] is JsonObject { Count: 0 };

    public static JsonObject All(params IEnumerable<JsonObject> schemas)
    {
        JsonObject all = [];
        foreach (var schema in schemas)
        {
            all.Absorb(schema);
        }

        return all.IsNever() ? Never : all;
    }

    public static JsonObject Any(params IEnumerable<JsonObject> schemas) => schemas.SelectMany(Alternatives).ToList() switch
    {
        [] => Never,
        [var only] => only,
        var some => some.Exists(schema => schema.Count == 0) ? [] : new() { ["anyOf"] = new JsonArray([.. some]) },
    };

    public static JsonObject Not(JsonObject schema) =>
        schema.Count == 1 && schema["not"] is JsonObject negated ? negated.DeepClone().AsObject() : new() { ["not"] = schema };

    public static JsonObject OrNull(JsonObject schema)
    {
        if (!schema.All(keyword => OpenToNull.Contains(keyword.Key)))
        {
            return Any(schema, OfType("null"));
        }

        if (schema["type"] is { } type && !Names(type).Contains("null"))
        {
            schema["type"] = new JsonArray([.. Names(type).Append("null").Select(name => (JsonNode)name)]);
        }

        if (schema["enum"] is JsonArray values && !values.Contains(null))
        {
            values.Add(null);
        }

        return schema;
    }

    public static JsonObject NotNull(JsonObject schema) =>
        schema["type"] is { } type && !Names(type).Contains("null") ? schema : All(schema, Not(OfType("null")));

    private static IEnumerable<JsonObject> Alternatives(JsonObject schema)
    {
        if (schema.Count != 1 || schema["anyOf"] is not JsonArray array || !array.All(branch => branch is JsonObject))
        {
            return schema.IsNever() ? [] : [schema];
        }

        JsonObject[] branches = [.. array.Cast<JsonObject>()];
        array.Clear();
        return branches;
    }

    private static string[] Names(JsonNode type) => type is JsonArray names ? [.. names.Select(name => (string)name!)] : [(string)type!];
}
