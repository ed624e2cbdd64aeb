using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>A name or tag of a schema. It is encoded once, for the writers known to leave it as it is.</summary>
internal readonly struct FixedText
{
    private readonly JsonEncodedText encoded;
    private readonly bool suitsOwnEncoder;
    private readonly bool suitsDefaultEncoder;

    public FixedText(string text)
    {
        Text = text;
        suitsOwnEncoder = JsonOutput.Encoder.Encode(text) == text;
        suitsDefaultEncoder = suitsOwnEncoder && JavaScriptEncoder.Default.Encode(text) == text;
        encoded = suitsOwnEncoder ? JsonEncodedText.Encode(text, JsonOutput.Encoder) : default;
    }

    public string Text { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteName(Utf8JsonWriter json)
    {
        if (Suits(json.Options.Encoder))
        {
            json.WritePropertyName(encoded);
        }
        else
        {
            json.WritePropertyName(Text);
        }
    }

    public void WriteValue(Utf8JsonWriter json)
    {
        if (Suits(json.Options.Encoder))
        {
            json.WriteStringValue(encoded);
        }
        else
        {
            json.WriteStringValue(Text);
        }
    }

    private bool Suits(JavaScriptEncoder? encoder) =>
        encoder == JsonOutput.Encoder ? suitsOwnEncoder : encoder is null && suitsDefaultEncoder;
}
