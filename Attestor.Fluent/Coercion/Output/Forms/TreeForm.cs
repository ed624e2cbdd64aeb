using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A value that is JSON already: an element, a document or a node.</summary>
internal sealed class TreeForm : Form, IStructForm<JsonElement>
{
    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        if (value is JsonNode node)
        {
            node.WriteTo(json);
        }
        else
        {
            Write(json, value is JsonDocument document ? document.RootElement : (JsonElement)value, trail, hop);
        }
    }

    public void Write(Utf8JsonWriter json, JsonElement value, Trail trail, Hop hop)
    {
        if (value.ValueKind == JsonValueKind.Undefined)
        {
            json.WriteNullValue();
        }
        else
        {
            value.WriteTo(json);
        }
    }
}
