using System.Globalization;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.JsonSchema;

/// <summary>The formats by which generators of OpenAPI clients choose a type.</summary>
internal static class Formats
{
    private static readonly ImmutableArray<(string Name, Int128 Min, Int128 Max)> Integers =
    [
        ("int32", int.MinValue, int.MaxValue),
        ("int64", long.MinValue, long.MaxValue),
        ("uint64", ulong.MinValue, ulong.MaxValue),
    ];

    /// <param name="schema">The keywords of a single value, without its rules.</param>
    /// <param name="type">Its type.</param>
    public static void AddTo(JsonObject schema, Type type)
    {
        var format = (schema["type"] as JsonValue)?.ToString() switch
        {
            "integer" => OfInteger(schema),
            "number" => type == typeof(decimal) ? "decimal" : type == typeof(float) ? "float" : "double",
            "string" when schema.ContainsKey("contentEncoding") => "byte",
            _ => null,
        };
        if (format is not null)
        {
            schema["format"] = format;
        }
    }

    private static string? OfInteger(JsonObject schema)
    {
        if (Bound(schema["minimum"]) is not { } least || Bound(schema["maximum"]) is not { } most)
        {
            return null;
        }

        var format = Integers.FirstOrDefault(one => one.Min <= least && most <= one.Max);

        // The format says it already, and a tool that holds a bound in a double would get it wrong.
        if (format.Name is not null && (format.Min, format.Max) == (least, most))
        {
            schema.Remove("minimum");
            schema.Remove("maximum");
        }

        return format.Name;
    }

    private static Int128? Bound(JsonNode? node) =>
        Int128.TryParse(node?.ToJsonString(), CultureInfo.InvariantCulture, out var bound) ? bound : null;
}
