using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Describes a body as the framework's serializer reads it.</summary>
internal static class SerializerSchemas
{
    private static readonly ImmutableDictionary<Type, string> Formats = new Dictionary<Type, string>
    {
        [typeof(int)] = "int32",
        [typeof(long)] = "int64",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(byte[])] = "byte",
    }.ToImmutableDictionary();

    public static Export Of(Type type, JsonSerializerOptions json)
    {
        Dictionary<string, string> names = new() { ["#"] = Export.NameOf(type) };
        var root = json.GetJsonSchemaAsNode(
            type, new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Adapt }).AsObject();

        // The serializer refers to the place where a type first stood, while a generator of clients needs a component.
        JsonObject definitions = [];
        foreach (var (pointer, name) in names)
        {
            definitions[name] = pointer.Split('/').Skip(1).Aggregate((JsonNode)root, Step).DeepClone();
        }

        root["$defs"] = definitions;
        return new(root, names["#"], "Body");

        JsonNode Adapt(JsonSchemaExporterContext context, JsonNode node)
        {
            var schema = node as JsonObject ?? [];
            if ((string?)schema["$ref"] is { } pointer && !pointer.StartsWith(Export.Prefix, StringComparison.Ordinal))
            {
                var wanted = Export.NameOf(context.TypeInfo.Type);
                names.TryAdd(pointer, names.ContainsValue(wanted) ? $"{wanted}{names.Count}" : wanted);
                schema["$ref"] = Export.Prefix + names[pointer];
            }

            var declared = context.TypeInfo.Type;
            if (Formats.TryGetValue(Nullable.GetUnderlyingType(declared) ?? declared, out var format))
            {
                schema["format"] = format;
            }

            return schema;
        }
    }

    private static JsonNode Step(JsonNode node, string token) => node is JsonArray
        ? node[int.Parse(token, CultureInfo.InvariantCulture)]!
        : node[token.Replace("~1", "/").Replace("~0", "~")]!;
}
