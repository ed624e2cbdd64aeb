using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>What the number types share: every spelling and every typed number becomes a plain number, which the type then fits.</summary>
internal abstract class NumberScalar<T>(bool whole, T? min, T? max)
    : SpelledScalar<T>(Failures.Invalid(whole ? "invalid_format.integer" : "invalid_format.number"))
    where T : struct, INumber<T>
{
    protected sealed override bool IsQuoted => false;

    protected Failure OutOfRange => field ??= min is { } low && max is { } high ? Failures.Bounds(low, high) : Failures.OutOfRange;

    public sealed override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value) =>
        json.TokenType != JsonTokenType.Number ? base.FromJson(ref json, options, out value)
        : TryReadToken(ref json, out value) ? null
        : Fit(InvariantText.OfToken(ref json), out value);

    public sealed override void WriteJson(Utf8JsonWriter json, object value)
    {
        // The writer does not indent a raw value, so that is left for what no overload takes.
        switch (value)
        {
            case decimal number:
                json.WriteNumberValue(number);
                break;
            case int or long or short or byte:
                json.WriteNumberValue(long.CreateTruncating((T)value));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            default:
                JsonElement.Parse(Spell((T)value)).WriteTo(json);
                break;
        }
    }

    public sealed override string ToText(object value) => Spell((T)value);

    public sealed override JsonObject ToJsonSchema()
    {
        var schema = new JsonObject { ["type"] = whole ? "integer" : "number" };
        if (min is { } low && max is { } high)
        {
            schema["minimum"] = JsonNode.Parse(Spell(low));
            schema["maximum"] = JsonNode.Parse(Spell(high));
        }

        return schema;
    }

    /// <summary>Reads a JSON number without allocating; false if it needs a closer look.</summary>
    protected abstract bool TryReadToken(ref Utf8JsonReader json, out T value);

    /// <summary>Reads a plain number, if the type holds all of it.</summary>
    protected abstract Failure? Fit(string plain, out T value);

    protected virtual string Spell(T value) => T.IsFinite(value)
        ? value.ToString(null, CultureInfo.InvariantCulture)
        : throw new ArgumentException("JSON has no number for NaN or infinity. Store a finite number or null, or give the attribute a Reader.");

    protected sealed override bool IsExact(string text) => NumberText.JsonNumber.IsMatch(text);

    protected sealed override Failure? Read(string text, AttestOptions options, out T value)
    {
        if (options.Exact || (text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9')))
        {
            return Fit(text, out value);
        }

        var (first, second) = NumberText.Read(text, options.InputCulture?.NumberFormat);
        if (first is null)
        {
            return Refuse(out value);
        }

        var loneDotIsThePoint = !whole && options.InputCulture is null && text.Contains('.');
        return second is null || loneDotIsThePoint
            ? Fit(first, out value)
            : Fail(Failures.Ambiguous("ambiguous.number", Shorten(first), Shorten(second)), out value);
    }

    protected sealed override Failure? FromTyped(object raw, AttestOptions options, out T value)
    {
        if (raw is T same && T.IsFinite(same))
        {
            return Accept(same, out value);
        }

        // The shortest text of a large floating-point number rounds its last digits, which an integer must keep.
        var plain = InvariantText.OfNumber(raw);
        if (whole && plain is not null && raw is double or float or Half && Numeral.Of(plain).IsWhole)
        {
            plain = ((IFormattable)raw).ToString("F0", CultureInfo.InvariantCulture);
        }

        return plain is null ? Refuse(out value) : Fit(plain, out value);
    }

    private static string Shorten(string plain) => plain.Contains('.') ? plain.TrimEnd('0').TrimEnd('.') : plain;
}
