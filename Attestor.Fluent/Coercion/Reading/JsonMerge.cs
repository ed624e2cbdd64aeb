using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Applies a merge patch (RFC 7396) to a JSON tree, which is not changed.</summary>
internal static class JsonMerge
{
    /// <param name="patch">An object that is within the limits.</param>
    /// <param name="tree">An element, a document or a node; null if there is none yet.</param>
    public static JsonDocument Apply(JsonElement patch, object? tree)
    {
        using var written = tree is JsonObject node ? JsonCopy.Write(json => node.WriteTo(json)) : null;
        var target = (written ?? tree as JsonDocument)?.RootElement ?? tree as JsonElement? ?? default;
        var names = tree is JsonNode { Options.PropertyNameCaseInsensitive: true }
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;
        return JsonCopy.Write(json => Write(json, target, patch, names));
    }

    /// <summary>The members of an object, with the last value of a repeated key; none for any other value.</summary>
    public static OrderedDictionary<string, JsonElement> MembersOf(JsonElement value, StringComparer names)
    {
        OrderedDictionary<string, JsonElement> members = new(names);
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in value.EnumerateObject())
            {
                members[member.Name] = member.Value;
            }
        }

        return members;
    }

    private static void Write(Utf8JsonWriter json, JsonElement target, JsonElement patch, StringComparer names)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            (patch.ValueKind == JsonValueKind.Undefined ? target : patch).WriteTo(json);
            return;
        }

        var kept = MembersOf(target, names);
        var given = MembersOf(patch, names);
        json.WriteStartObject();
        foreach (var name in kept.Keys.Union(given.Keys, names))
        {
            if (given.GetValueOrDefault(name) is { ValueKind: not JsonValueKind.Null } change)
            {
                json.WritePropertyName(name);
                Write(json, kept.GetValueOrDefault(name), change, names);
            }
        }

        json.WriteEndObject();
    }
}
