using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>A type that is read and written by a <see cref="JsonConverter"/>.</summary>
/// <param name="type">The type.</param>
/// <param name="host">Sets up the converter, which is not done until a value needs it.</param>
/// <param name="parsed">For a parsable type that has no text to write, the reading that comes first.</param>
internal sealed class ConverterScalar(Type type, Func<JsonTypeInfo<object>> host, Scalar<object>? parsed)
    : ParsableScalar(type)
{
    /// <summary>Stands for a null that the converter has answered with on purpose.</summary>
    private static readonly object NoValue = new();

    private readonly DecimalScalar numbers = new();
    private readonly BooleanScalar truths = new();

    // Only an order of trying, which spares an exception for each value.
    private bool wasLastBare;

    /// <summary>Whether the converter's null means that there is no value, and not that it refuses the input.</summary>
    public bool MayGiveNull { get; init; }

    /// <summary>
    /// Whether what the converter makes of null is a value. Without it, the converter never sees null.
    /// </summary>
    public Predicate<object>? IsValueOfNull { get; init; }

    public override bool TakesAnyJson => true;

    public override bool TakesBlank => Type == typeof(string);

    private JsonTypeInfo<object> Contract => field ??= host();

    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out object value)
    {
        var isSingle = json.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray);
        if (isSingle && parsed is not null && parsed.FromJson(ref json, options, out value) is null)
        {
            return null;
        }

        return json.TokenType == JsonTokenType.String && !options.Exact
            ? Read(json.GetString()!, options, out value)
            : Take(Convert(json), out value);
    }

    public override Failure? FromText(string text, AttestOptions options, out object value) =>
        parsed is not null && parsed.FromText(text, options, out value) is null ? null : Read(text, options, out value);

    public override object? FromNull() =>
        IsValueOfNull is not null && Convert("null") is { } read && read != NoValue && IsValueOfNull(read)
            ? read
            : null;

    public override void Write(Utf8JsonWriter json, object value) => Written(value).WriteTo(json);

    public override string ToText(object value) =>
        Written(value) is var json && json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText();

    public override object ToWire(object value, AttestOptions options) => Written(value);

    public override JsonObject ToJsonSchema() => [];

    /// <summary>Text may stand for a string or for other JSON. The kind that the converter writes wins.</summary>
    protected override Failure? Read(string text, AttestOptions options, out object value)
    {
        var bare = Bare(options.Exact ? text : text.Trim(), options, out var doubt);
        object? fallback = null;
        ReadOnlySpan<bool> order = wasLastBare ? [true, false] : [false, true];
        foreach (var isBare in order)
        {
            if ((isBare ? Convert(bare) : ConvertString(text)) is not { } read)
            {
                continue;
            }

            if (read == NoValue)
            {
                doubt ??= Failure.Missing;
                continue;
            }

            if (bare is null || IsWrittenBare(read) == isBare)
            {
                wasLastBare = bare is null ? wasLastBare : isBare;
                return Accept(read, out value);
            }

            fallback = isBare ? fallback ?? read : read;
        }

        return fallback is null ? Fail(doubt ?? Expected, out value) : Accept(fallback, out value);
    }

    protected override Failure? FromString(string text, AttestOptions options, out object value) =>
        !options.Exact ? FromText(text, options, out value)
        : parsed is not null && parsed.FromValue(text, options, out value) is null ? null
        : Take(ConvertString(text), out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value)
    {
        if (Type.IsInstanceOfType(raw))
        {
            return Accept(raw, out value);
        }

        if (parsed is not null && parsed.FromValue(raw, options, out value) is null)
        {
            return null;
        }

        var isBare = raw is bool || InvariantText.OfNumber(raw) is not null;
        return InvariantText.Of(raw) is not { } text ? Refuse(out value)
            : !options.Exact ? Read(text, AttestOptions.Default, out value)
            : Take(isBare ? Convert(text) : ConvertString(text), out value);
    }

    // A converter has no one way to refuse: the reader's getters alone throw three kinds of exception.
    private static bool IsRefusal(Exception error) => error is not (OutOfMemoryException or SchemaException);

    /// <summary>The JSON other than a string that the text stands for; null if there is none.</summary>
    private string? Bare(string text, AttestOptions options, out Failure? doubt)
    {
        doubt = null;
        var isPlain = (options.Exact || options.InputCulture is null) && NumberText.JsonNumber.IsMatch(text);
        if (isPlain || text is ['{' or '[', ..])
        {
            return text;
        }

        var failure = numbers.FromText(text, options, out var number);
        doubt = failure is { Key: "ambiguous" } ? failure : null;
        return failure is null ? numbers.ToText(number)
            : truths.FromText(text, options, out var truth) is null ? truths.ToText(truth)
            : null;
    }

    private object? ConvertString(string text)
    {
        var buffer = new ArrayBufferWriter<byte>();
        try
        {
            var relaxed = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
            using var json = new Utf8JsonWriter(buffer, relaxed);
            json.WriteStringValue(InvariantText.WellFormed(text));
        }
        catch (ArgumentException)
        {
            return null;
        }

        return Convert(new Utf8JsonReader(buffer.WrittenSpan));
    }

    private object? Convert(string? json) =>
        json is null ? null : Convert(new Utf8JsonReader(Encoding.UTF8.GetBytes(json)), isAlone: true);

    private object? Convert(Utf8JsonReader json, bool isAlone = false)
    {
        var contract = Contract;
        try
        {
            var value = JsonSerializer.Deserialize(ref json, contract);
            return isAlone && json.Read() ? null
                : Type.IsInstanceOfType(value) ? value
                : value is null && MayGiveNull ? NoValue
                : null;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return null;
        }
    }

    private bool? IsWrittenBare(object value)
    {
        try
        {
            return Written(value).ValueKind != JsonValueKind.String;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // Some converters only read.
            return null;
        }
    }

    // Not straight to the caller's writer, which the serializer would flush and hold to its own depth.
    private JsonElement Written(object value) => JsonSerializer.SerializeToElement(value, Contract);

    private Failure? Take(object? read, out object value) =>
        read is null ? Refuse(out value) : read == NoValue ? Fail(Failure.Missing, out value) : Accept(read, out value);
}
