using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>
/// A binary floating-point type. It keeps a number if the nearest value, printed to as many digits, is that number
/// again. It rounds a fraction if it keeps the digits before the point.
/// </summary>
internal sealed class FloatScalar<T>() : NumberScalar<T>(whole: false, null, null)
    where T : struct, IBinaryFloatingPointIeee754<T>
{
    // Printers of doubles disagree about the last of 17 digits, so that many always pass where no whole digit is at stake.
    private const int DoubleDigits = 17;
    private const double SafeWhole = 1e15;

    // No double has more digits than this, even written out in full.
    private const int MaxDigits = 767;

    /// <summary>Below this, the type holds every whole number.</summary>
    private static double FirstGap =>
        typeof(T) == typeof(double) ? 1L << 53 : typeof(T) == typeof(float) ? 1 << 24 : 1 << 11;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public override void Write(Utf8JsonWriter json, T value)
    {
        if (typeof(T) == typeof(double) && T.IsFinite(value))
        {
            json.WriteNumberValue(double.CreateTruncating(value));
        }
        else if (typeof(T) == typeof(float) && T.IsFinite(value))
        {
            json.WriteNumberValue(float.CreateTruncating(value));
        }
        else
        {
            base.Write(json, value);
        }
    }

    // Both operands are exact, so the one division rounds as a parser would.
    protected override bool TryMake(bool negative, ulong digits, int scale, out T value)
    {
        if (typeof(T) != typeof(double) || digits >= SafeWhole || scale >= PowersOfTen.Length)
        {
            value = default;
            return false;
        }

        var size = digits / PowersOfTen[scale];
        value = T.CreateTruncating(negative ? -size : size);
        return true;
    }

    protected override bool TryFit(ReadOnlySpan<byte> plain, bool exact, out T value)
    {
        if (!T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return false;
        }

        var number = double.CreateTruncating(value);
        return exact
            ? typeof(T) == typeof(double) && IsOrdinary(number) && SignificantDigits(plain) <= DoubleDigits
            : Math.Abs(number) < FirstGap;
    }

    protected override Failure? Fit(string plain, bool exact, out T value)
    {
        if (!TryParse(plain, out value))
        {
            return OutOfRange;
        }

        if (!exact && Math.Abs(double.CreateTruncating(value)) < FirstGap)
        {
            return null;
        }

        var numeral = Numeral.Of(plain);
        return Keeps(value, numeral) || (!exact && !numeral.IsWhole && KeepsWholePart(value, numeral))
            ? null
            : Failures.Precision;
    }

    private static bool TryParse(string? plain, out T value) =>
        T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && T.IsFinite(value);

    private static bool IsOrdinary(double number) => double.IsNormal(number) && Math.Abs(number) < SafeWhole;

    private static int SignificantDigits(ReadOnlySpan<byte> token)
    {
        var digits = (token.IndexOfAny((byte)'e', (byte)'E') is >= 0 and var e ? token[..e] : token).Trim("-0."u8);
        return digits.Length - digits.Count((byte)'.');
    }

    /// <summary>Whether a large value keeps the digits before the point, but for a carry.</summary>
    private bool KeepsWholePart(T value, Numeral numeral)
    {
        var plain = (numeral.Negative ? "-" : "") + numeral.Digits[..(int)numeral.Magnitude];
        return TryParse(plain, out var whole) && T.Abs(value - whole) <= T.One && Keeps(whole, Numeral.Of(plain));
    }

    private bool Keeps(T value, Numeral numeral)
    {
        var count = numeral.Digits.Length;
        return (value is double number && count <= DoubleDigits && IsOrdinary(number))
            || Numeral.Of(Spell(value)) == numeral
            || (count is > 0 and <= MaxDigits && Numeral.Of(value.ToString($"E{count - 1}", CultureInfo.InvariantCulture)) == numeral);
    }
}
