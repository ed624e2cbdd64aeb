using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Tests.Inferring;

// The types under test.
public partial class SerializerAttributeTests
{
    private sealed record Wrapped<T>(T Value);

    private sealed record Summed(int Part)
    {
        public int Total => Part;
    }

    private sealed record Priced(
        [property: JsonConverter(typeof(Cents))] decimal Price,
        [property: JsonConverter(typeof(Cents))] decimal? Deposit,
        decimal Weight,
        [property: JsonConverter(typeof(EmptyAsNull))] string? Nick);

    [JsonConverter(typeof(Spaced))]
    private sealed class Tags : List<string>;

    private sealed class Demanding
    {
        [JsonRequired]
        public string? Note { get; set; }

        [JsonRequired]
        public int Size { get; set; } = 5;

        public required string? Code { get; init; }
    }

    private sealed class Open<TData>
        where TData : class
    {
        public int Id { get; set; }

        [JsonExtensionData]
        public TData? Rest { get; set; }
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    private sealed record Closed(int Id);

    private sealed class Sparse
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public string? Note { get; set; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public int Count { get; set; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
        public int Secret { get; set; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)]
        public int Stamp { get; set; }
    }

    [JsonDerivedType(typeof(Truck), 1)]
    [JsonDerivedType(typeof(Cart))]
    private record Vehicle(int Wheels);

    private sealed record Truck(int Wheels, int Load) : Vehicle(Wheels);

    private sealed record Cart(int Wheels, string Animal) : Vehicle(Wheels);

    [JsonDerivedType(typeof(Refusal))]
    private record Reply(int Code);

    private sealed record Refusal(int Code, string Reason) : Reply(Code);

    [JsonPolymorphic(IgnoreUnrecognizedTypeDiscriminators = true)]
    [JsonDerivedType(typeof(Note), "plain")]
    [JsonDerivedType(typeof(Alarm), "alarm")]
    private record Note(string Text);

    private sealed record Alarm(string Text) : Note(Text);

    private sealed record Span(int From, int To) : IParsable<Span>
    {
        public static Span Parse(string s, IFormatProvider provider) =>
            TryParse(s, provider, out var span) ? span : throw new FormatException();

        public static bool TryParse(string s, IFormatProvider provider, out Span result)
        {
            result = s.Split('-') is [var from, var to]
                ? new(int.Parse(from, CultureInfo.InvariantCulture), int.Parse(to, CultureInfo.InvariantCulture))
                : null;
            return result is not null;
        }
    }

    private sealed class Cents : JsonConverter<decimal>
    {
        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetInt64() / 100m;

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteNumberValue((long)(value * 100));
    }

    private sealed class EmptyAsNull : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is { Length: > 0 } text ? text : null;

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }

    private sealed class Spaced : JsonConverter<Tags>
    {
        public override Tags Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            [.. reader.GetString().Split(' ')];

        public override void Write(Utf8JsonWriter writer, Tags value, JsonSerializerOptions options) =>
            writer.WriteStringValue(string.Join(' ', value));
    }
}
