using System.Buffers;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

/// <summary>The outcome of one conversion.</summary>
internal sealed record Reading(Failure? Failure, object? Value)
{
    public static AttestOptions Lenient { get; } = new();

    public static AttestOptions Exact { get; } = new() { Exact = true };

    public static ImmutableSortedDictionary<string, Type> Types { get; } = new Dictionary<string, Type>
    {
        ["int"] = typeof(int),
        ["long"] = typeof(long),
        ["byte"] = typeof(byte),
        ["ulong"] = typeof(ulong),
        ["big"] = typeof(BigInteger),
        ["decimal"] = typeof(decimal),
        ["double"] = typeof(double),
        ["float"] = typeof(float),
        ["half"] = typeof(Half),
        ["bool"] = typeof(bool),
        ["char"] = typeof(char),
        ["string"] = typeof(string),
        ["guid"] = typeof(Guid),
        ["uri"] = typeof(Uri),
        ["date"] = typeof(DateOnly),
        ["time"] = typeof(TimeOnly),
        ["moment"] = typeof(DateTime),
        ["instant"] = typeof(DateTimeOffset),
        ["duration"] = typeof(TimeSpan),
        ["bytes"] = typeof(byte[]),
        ["enum"] = typeof(Stage),
        ["wire"] = typeof(Wire),
        ["flags"] = typeof(Access),
        ["weight"] = typeof(Weight),
        ["address"] = typeof(IPAddress),
        ["endpoint"] = typeof(IPEndPoint),
        ["network"] = typeof(IPNetwork),
        ["version"] = typeof(Version),
        ["grade"] = typeof(Grade),
        ["price"] = typeof(Price),
        ["stamp"] = typeof(Stamp),
        ["seat"] = typeof(Seat),
        ["ticket"] = typeof(TicketId),
    }.ToImmutableSortedDictionary();

    public static AttestOptions In(string culture) => new() { InputCulture = culture == "" ? null : CultureInfo.GetCultureInfo(culture) };

    public static Reading OfText(Type type, string text, AttestOptions options) =>
        new(Scalars.For(type)!.BoxedFromText(text, options, out var value), value);

    public static Reading OfValue(Type type, object raw, AttestOptions options) =>
        new(Scalars.For(type)!.BoxedFromValue(raw, options, out var value), value);

    public static Reading OfJson(Type type, string json, AttestOptions options)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json));
        reader.Read();
        return new(Scalars.For(type)!.BoxedFromJson(ref reader, options, out var value), value);
    }

    public static string Json(object value)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Scalars.For(value.GetType())!.WriteJson(writer, value);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>The value in a form that shows all of it, or "!" and the key of the failure.</summary>
    public override string ToString() =>
        Failure is not null ? "!" + (Failure.TextKey == "out_of_range.precision" ? "precision" : Failure.Key) : Value switch
        {
            decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            DateTime moment => moment.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            DateTimeOffset instant => instant.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
            byte[] bytes => Convert.ToHexString(bytes),
            ReadOnlyMemory<byte> bytes => Convert.ToHexString(bytes.Span),
            _ => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
        };
}
