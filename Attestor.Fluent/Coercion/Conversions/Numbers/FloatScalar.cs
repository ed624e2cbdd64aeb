using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>A binary floating-point type. It takes a number if the nearest value, printed to as many digits, is that number again.</summary>
internal sealed class FloatScalar<T>() : NumberScalar<T>(whole: false, null, null)
    where T : struct, IBinaryFloatingPointIeee754<T>
{
    // Printers of doubles disagree about the last of 17 digits, so that many always pass where no whole digit is at stake.
    private const int DoubleDigits = 17;
    private const double SafeWhole = 1e15;

    // No double has more digits than this, even written out in full.
    private const int MaxDigits = 767;

    protected override bool TryReadToken(ref Utf8JsonReader json, out T value)
    {
        value = default;
        if (typeof(T) != typeof(double) || !json.TryGetDouble(out var number))
        {
            return false;
        }

        value = T.CreateTruncating(number);
        var token = json.ValueSpan;
        return number == 0
            ? !token.ContainsAnyInRange((byte)'1', (byte)'9')
            : IsOrdinary(number) && (token.Length <= DoubleDigits || SignificantDigits(token) <= DoubleDigits);
    }

    protected override Failure? Fit(string plain, out T value)
    {
        var numeral = Numeral.Of(plain);
        if (!T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || !T.IsFinite(value))
        {
            return OutOfRange;
        }

        return Keeps(value, numeral) ? null : Failures.Precision;
    }

    private static bool IsOrdinary(double number) => double.IsNormal(number) && Math.Abs(number) < SafeWhole;

    private static int SignificantDigits(ReadOnlySpan<byte> token)
    {
        var digits = (token.IndexOfAny((byte)'e', (byte)'E') is >= 0 and var e ? token[..e] : token).Trim("-0."u8);
        return digits.Length - digits.Count((byte)'.');
    }

    private bool Keeps(T value, Numeral numeral)
    {
        var count = numeral.Digits.Length;
        return (value is double number && count <= DoubleDigits && IsOrdinary(number))
            || Numeral.Of(Spell(value)) == numeral
            || (count is > 0 and <= MaxDigits && Numeral.Of(value.ToString($"E{count - 1}", CultureInfo.InvariantCulture)) == numeral);
    }
}
