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

    private static void Write(Utf8JsonWriter json, JsonElement target, JsonElement patch, StringComparer names)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            (patch.ValueKind == JsonValueKind.Undefined ? target : patch).WriteTo(json);
            return;
        }

        OrderedDictionary<string, (JsonElement Target, JsonElement Patch)> members = new(names);
        if (target.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in target.EnumerateObject())
            {
                members[member.Name] = (member.Value, default);
            }
        }

        foreach (var member in patch.EnumerateObject())
        {
            members[member.Name] = (members.GetValueOrDefault(member.Name).Target, member.Value);
        }

        json.WriteStartObject();
        foreach (var (name, value) in members)
        {
            if (value.Patch.ValueKind != JsonValueKind.Null)
            {
                json.WritePropertyName(name);
                Write(json, value.Target, value.Patch, names);
            }
        }

        json.WriteEndObject();
    }
}
