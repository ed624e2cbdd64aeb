using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Vogen;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

[ValueObject<decimal>]
internal readonly partial struct Price
{
    private static Vogen.Validation Validate(decimal value) =>
        value >= 0 ? Vogen.Validation.Ok : Vogen.Validation.Invalid();
}

[ValueObject<decimal>]
internal sealed partial class Rating
{
    private static decimal NormalizeInput(decimal input) => Math.Round(input, 1);

    private static Vogen.Validation Validate(decimal value) =>
        value <= 5 ? Vogen.Validation.Ok : Vogen.Validation.Invalid();
}

[ValueObject<DateTime>]
internal sealed partial class UtcStamp
{
    private static Vogen.Validation Validate(DateTime value) =>
        value.Kind == DateTimeKind.Utc ? Vogen.Validation.Ok : Vogen.Validation.Invalid();
}

[ValueObject<int>]
internal readonly partial struct Quantity;

[ValueObject<double>]
internal readonly partial record struct Ratio;

[ValueObject<string>]
internal sealed partial record Nickname;

[ValueObject<Guid>]
internal readonly partial struct OrderId;

[ValueObject<DateTime>]
internal readonly partial struct Stamp;

[ValueObject<DateTimeOffset>]
internal sealed partial class Deadline;

[ValueObject<DateOnly>]
internal readonly partial struct Birthday;

internal readonly record struct Seat(int Number) : IParsable<Seat>
{
    public static Seat Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

    public static bool TryParse(string? s, IFormatProvider? provider, out Seat result)
    {
        var parsed = int.TryParse(s, provider, out var number);
        result = new(number);
        return parsed && number >= 0;
    }
}

internal sealed record Visit(DateTime At) : IParsable<Visit>
{
    public static Visit Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

    public static bool TryParse(string? s, IFormatProvider? provider, out Visit result)
    {
        var parsed = DateTime.TryParse(s, provider, out var at);
        result = new(at);
        return parsed;
    }
}

/// <summary>Has a notation of its own, in which "50" is not the primitive 50.</summary>
internal readonly record struct Percent(decimal Share) : IParsable<Percent>
{
    public static Percent Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

    public static bool TryParse(string? s, IFormatProvider? provider, out Percent result)
    {
        var parsed = decimal.TryParse(s?.TrimEnd('%'), provider, out var number);
        result = new(number / 100);
        return parsed;
    }

    public override string ToString() => (Share * 100).ToString("0.##", CultureInfo.InvariantCulture) + "%";
}

[JsonConverter(typeof(Converter))]
internal readonly record struct TicketId(int Value)
{
    internal sealed class Converter : JsonConverter<TicketId>
    {
        public override TicketId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetInt32());

        public override void Write(Utf8JsonWriter writer, TicketId value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Value);
    }
}

[JsonConverter(typeof(Factory))]
internal sealed record Sku(string Code)
{
    internal sealed class Factory : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(Sku);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            new Converter();
    }

    private sealed class Converter : JsonConverter<Sku>
    {
        public override Sku Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is { Length: 3 } code ? new(code) : throw new KeyNotFoundException();

        public override void Write(Utf8JsonWriter writer, Sku value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Code, options);
    }
}

/// <summary>Parsable, but only its converter can write it.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record Square(int X, int Y) : IParsable<Square>
{
    public static Square Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

    public static bool TryParse(string? s, IFormatProvider? provider, out Square result) =>
        (result = s is [var x, '/', var y] ? new(x - '0', y - '0') : null) is not null;

    internal sealed class Converter : JsonConverter<Square>
    {
        public override Square Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<int[]>(ref reader, options) is [var x, var y] ? new(x, y) : null;

        public override void Write(Utf8JsonWriter writer, Square value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new[] { value.X, value.Y }, options);
    }
}
