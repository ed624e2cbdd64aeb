using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Attestor.Fluent.Coercion.Conversions;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>Writes what <see cref="OutputEngine"/> has serialized as JSON text.</summary>
internal static class JsonOutput
{
    /// <summary>Letters of any script stay readable, while what is special in HTML is still escaped.</summary>
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All), MaxDepth = int.MaxValue };

    public static string Write(object? tree)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            Write(json, tree);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>It has no inner exception, as that may repeat a sensitive value.</summary>
    public static SchemaException NoForm(string place) =>
        new($"{place} holds a value that JSON has no form for, such as NaN. Keep it out with a rule, or map it with a Reader.");

    private static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case Leaf leaf:
                leaf.Write(json);
                break;
            case string tag:
                json.WriteStringValue(tag);
                break;
            case JsonElement { ValueKind: not JsonValueKind.Undefined } element:
                element.WriteTo(json);
                break;
            case JsonNode node:
                node.WriteTo(json);
                break;
            case IReadOnlyDictionary<string, object?> members:
                json.WriteStartObject();
                foreach (var (name, member) in members)
                {
                    json.WritePropertyName(name);
                    Write(json, member);
                }

                json.WriteEndObject();
                break;
            case IEnumerable<object?> items:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    Write(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    /// <summary>A single value, with the conversion that writes it.</summary>
    internal sealed class Leaf(Scalar scalar, object value, string place)
    {
        public void Write(Utf8JsonWriter json)
        {
            try
            {
                scalar.WriteJson(json, value);
            }
            catch (ArgumentException)
            {
                throw NoForm(place);
            }
        }
    }
}
