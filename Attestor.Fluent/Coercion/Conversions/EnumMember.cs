using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A value of an enum under one name, ready to be stored or written without allocating.</summary>
internal sealed class EnumMember(string name, Int128 number, object boxed)
{
    // Every encoder leaves such a name as it is, so it can be encoded ahead for any writer.
    private readonly bool needsNoEscapes = name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or ',' or ' ');
    private StrongBox<JsonEncodedText>? encoded;

    public string Name => name;

    public Int128 Number => number;

    public object Boxed => boxed;

    public byte[] Utf8Name { get; } = Encoding.UTF8.GetBytes(name);

    public void Write(Utf8JsonWriter json)
    {
        if (needsNoEscapes)
        {
            json.WriteStringValue((encoded ??= new(JsonEncodedText.Encode(name))).Value);
        }
        else
        {
            json.WriteStringValue(name);
        }
    }
}
