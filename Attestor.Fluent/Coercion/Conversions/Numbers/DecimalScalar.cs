using System.Buffers.Text;
using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>A decimal, which keeps the trailing zeros it was written with.</summary>
internal sealed class DecimalScalar() : NumberScalar<decimal>(whole: false, decimal.MinValue, decimal.MaxValue)
{
    private const int SafeDigits = 28;

    private readonly AttestOptions unrounded = new() { Exact = true };

    /// <summary>Declines a number that it would round, so that a reader of any value can prefer a double.</summary>
    public override bool TryFromJson(ref Utf8JsonReader json, AttestOptions options, ref Slot slot) =>
        base.TryFromJson(ref json, json.TokenType == JsonTokenType.Number ? unrounded : options, ref slot);

    public override void Write(Utf8JsonWriter json, decimal value) => json.WriteNumberValue(value);

    protected override bool TryMake(bool negative, ulong digits, int scale, out decimal value)
    {
        value = new((int)digits, (int)(digits >> 32), 0, negative, (byte)scale);
        return true;
    }

    // The parser rounds silently, which takes more digits than these or an exponent.
    protected override bool TryFit(ReadOnlySpan<byte> plain, bool exact, out decimal value)
    {
        value = default;
        return plain.Length <= SafeDigits
            && !plain.ContainsAny((byte)'e', (byte)'E')
            && Utf8Parser.TryParse(plain, out value, out _);
    }

    // Every whole number within the range fits, so only a fraction is ever rounded.
    protected override Failure? Fit(string plain, bool exact, out decimal value)
    {
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return OutOfRange;
        }

        var mayBeRounded = exact && (plain.Length > SafeDigits || plain.AsSpan().ContainsAny('e', 'E'));
        return !mayBeRounded || Numeral.Of(Spell(value)) == Numeral.Of(plain) ? null : Failures.Precision;
    }
}
