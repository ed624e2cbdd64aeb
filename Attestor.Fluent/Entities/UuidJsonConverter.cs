using System.Text.Json;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Entities;

/// <summary>Without it the serializer would write a <see cref="Uuid"/> as an object of its public properties, and lose the text.</summary>
internal sealed class UuidJsonConverter : JsonConverter<Uuid>
{
    public override Uuid Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() ?? throw new JsonException();

    public override void Write(Utf8JsonWriter writer, Uuid value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());

    public override Uuid ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Uuid value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
