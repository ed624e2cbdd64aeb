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

    public sealed override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value)
    {
        if (json.TokenType != JsonTokenType.Number)
        {
            return base.FromJson(ref json, options, out value);
        }

        var token = json.ValueSpan;
        var isShort = NumberText.TryScan(token, '.', out var digits, out var scale);
        return (isShort && TryMake(token[0] == '-', digits, scale, out value))
            || TryFit(token, options.Exact, out value)
            ? null
            : IsFarTooLarge(token) ? Fail(OutOfRange, out value)
            : Fit(InvariantText.OfToken(ref json), options.Exact, out value);
    }

    public override void Write(Utf8JsonWriter json, T value)
    {
        // The writer does not indent a raw value.
        Span<byte> text = stackalloc byte[UsualLength];
        if (!json.Options.Indented
            && T.IsFinite(value)
            && value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture))
        {
            json.WriteRawValue(text[..length], skipInputValidation: true);
        }
        else
        {
            JsonElement.Parse(Spell(value)).WriteTo(json);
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

    /// <summary>Makes the value of some digits, of which <paramref name="scale"/> follow the point.</summary>
    /// <returns>False if it needs a closer look.</returns>
    protected abstract bool TryMake(bool negative, ulong digits, int scale, out T value);

    /// <summary>Does what <see cref="Fit"/> does, without allocating; false if it needs a closer look.</summary>
    protected virtual bool TryFit(ReadOnlySpan<byte> plain, bool exact, out T value)
    {
        value = default;
        return false;
    }

    /// <summary>Whether the exponent alone puts a JSON number out of range, so refusing it takes no memory.</summary>
    protected virtual bool IsFarTooLarge(ReadOnlySpan<byte> token) => false;

    /// <summary>Reads a plain number. Only its fraction may be rounded, and not if <paramref name="exact"/>.</summary>
    protected abstract Failure? Fit(string plain, bool exact, out T value);

    protected sealed override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out T value)
    {
        value = default;
        var point = options.Exact ? '.' : NumberText.PointOf(options.InputCulture);
        if (!NumberText.TryScan(text, point, out var digits, out var scale))
        {
            return false;
        }

        var negative = text[0] == '-';
        if (options.Exact && text[(negative ? 1 : 0)..] is [(byte)'0', not (byte)'.', ..])
        {
            return false;
        }

        return TryMake(negative, digits, scale, out value) || (point == '.' && TryFit(text, options.Exact, out value));
    }

    protected virtual string Spell(T value) => T.IsFinite(value)
        ? value.ToString(null, CultureInfo.InvariantCulture)
        : throw new ArgumentException("JSON has no number for NaN or infinity. Store a finite number or null, or give the attribute a Reader.");

    protected sealed override bool IsExact(string text) => NumberText.JsonNumber.IsMatch(text);

    protected sealed override Failure? Read(string text, AttestOptions options, out T value)
    {
        if (options.Exact || (text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9')))
        {
            return Fit(text, options.Exact, out value);
        }

        var (first, second) = NumberText.Read(text, options.InputCulture?.NumberFormat);
        if (first is null)
        {
            return Refuse(out value);
        }

        var loneDotIsThePoint = !whole && options.InputCulture is null && text.Contains('.');
        return second is null || loneDotIsThePoint
            ? Fit(first, exact: false, out value)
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

        return plain is null ? Refuse(out value) : Fit(plain, options.Exact, out value);
    }

    private static string Shorten(string plain) => plain.Contains('.') ? plain.TrimEnd('0').TrimEnd('.') : plain;
}
