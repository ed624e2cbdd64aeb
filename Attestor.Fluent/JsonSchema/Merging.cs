using System.Globalization;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Puts the keywords of two sub-schemas side by side, so that both hold.</summary>
internal static class Merging
{
    /// <summary>Keywords whose meaning depends on their neighbours.</summary>
    private static readonly ImmutableHashSet<string> Entangled =
    [
        "properties", "patternProperties", "additionalProperties", "unevaluatedProperties", "items", "prefixItems", "unevaluatedItems",
        "contains", "minContains", "maxContains", "if", "then", "else",
    ];

    /// <summary>Moves the keywords of <paramref name="added"/> into <paramref name="schema"/>; those that clash go under <c>allOf</c>.</summary>
    public static void Absorb(this JsonObject schema, JsonObject added)
    {
        if (added.IsNever())
        {
            schema["not"] = new JsonObject();
            return;
        }

        var staysApart = IsEntangled(schema) && IsEntangled(added);
        var keywords = added.ToList();
        added.Clear();
        foreach (var (name, value) in keywords)
        {
            if (staysApart || !TryAdd(schema, name, value))
            {
                added[name] = value;
            }
        }

        if (added.Count > 0)
        {
            (schema["allOf"] ??= new JsonArray()).AsArray().Add((JsonNode)added);
        }

        DropImplied(schema, "minimum", "exclusiveMinimum", sign: 1);
        DropImplied(schema, "maximum", "exclusiveMaximum", sign: -1);
    }

    private static bool IsEntangled(JsonObject schema) => schema.Any(keyword => Entangled.Contains(keyword.Key));

    private static bool TryAdd(JsonObject schema, string name, JsonNode? value)
    {
        if (!schema.TryGetPropertyValue(name, out var known))
        {
            schema[name] = value;
            return true;
        }

        if (SignOf(name) is { } sign && Compare(value, known) is { } order)
        {
            schema[name] = order * sign > 0 ? value : known;
            return true;
        }

        if (name == "enum" && known is JsonArray values && value is JsonArray others && values.Any(Among(others)))
        {
            values.RemoveAll(choice => !Among(others)(choice));
            return true;
        }

        return JsonNode.DeepEquals(known, value);
    }

    private static Func<JsonNode?, bool> Among(JsonArray values) => value => values.Any(other => JsonNode.DeepEquals(value, other));

    /// <summary>1 for a lower bound, -1 for an upper one.</summary>
    private static int? SignOf(string keyword) => keyword switch
    {
        "minimum" or "exclusiveMinimum" or "minLength" or "minItems" or "minProperties" => 1,
        "maximum" or "exclusiveMaximum" or "maxLength" or "maxItems" or "maxProperties" => -1,
        _ => null,
    };

    private static void DropImplied(JsonObject schema, string inclusive, string exclusive, int sign)
    {
        if (Compare(schema[exclusive], schema[inclusive]) * sign is { } order)
        {
            schema.Remove(order >= 0 ? inclusive : exclusive);
        }
    }

    /// <summary>Null unless both are numbers whose order is sure. Rounding keeps the order of numbers that it does not make equal.</summary>
    private static int? Compare(JsonNode? a, JsonNode? b) =>
        double.TryParse(a?.ToJsonString(), CultureInfo.InvariantCulture, out var x)
            && double.TryParse(b?.ToJsonString(), CultureInfo.InvariantCulture, out var y)
        && (x != y || JsonNode.DeepEquals(a, b)) ? x.CompareTo(y) : null;
}
