using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>A decimal, which keeps the trailing zeros it was written with and is never rounded.</summary>
internal sealed class DecimalScalar() : NumberScalar<decimal>(whole: false, decimal.MinValue, decimal.MaxValue)
{
    private const int SafeDigits = 28;

    // The reader rounds silently, which takes more digits than these or an exponent.
    protected override bool TryReadToken(ref Utf8JsonReader json, out decimal value)
    {
        value = default;
        return json.ValueSpan.Length <= SafeDigits && !json.ValueSpan.ContainsAny((byte)'e', (byte)'E') && json.TryGetDecimal(out value);
    }

    protected override Failure? Fit(string plain, out decimal value)
    {
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return OutOfRange;
        }

        var mayBeRounded = plain.Length > SafeDigits || plain.AsSpan().ContainsAny('e', 'E');
        return !mayBeRounded || Numeral.Of(Spell(value)) == Numeral.Of(plain) ? null : Failures.Precision;
    }
}
