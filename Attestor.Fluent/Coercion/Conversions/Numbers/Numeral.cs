namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>The exact value of a written number, <c>Digits × 10^Exponent</c>, in a form where equal numbers are equal.</summary>
/// <param name="Negative">Whether it is below zero.</param>
/// <param name="Digits">The digits without zeros at either end; empty for zero.</param>
/// <param name="Exponent">The power of ten of the last digit.</param>
internal readonly record struct Numeral(bool Negative, string Digits, long Exponent)
{
    // Beyond the length of any string, so that no run of zeros brings a capped exponent back into range.
    private const long MaxExponent = 1_000_000_000_000;

    public bool IsZero => Digits.Length == 0;

    public bool IsWhole => Exponent >= 0;

    /// <summary>The number of digits before the point; negative when zeros follow the point.</summary>
    public long Magnitude => Digits.Length + Exponent;

    /// <summary>Takes apart a plain number: a minus sign, digits, a point and an exponent, as JSON has them.</summary>
    public static Numeral Of(ReadOnlySpan<char> plain)
    {
        long exponent = 0;
        if (plain.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            foreach (var digit in plain[(e + 1)..].TrimStart("+-"))
            {
                exponent = Math.Min((exponent * 10) + (digit - '0'), MaxExponent);
            }

            exponent *= plain[e + 1] == '-' ? -1 : 1;
            plain = plain[..e];
        }

        var body = plain.TrimStart('-');
        var point = body.IndexOf('.');
        var fraction = point < 0 ? [] : body[(point + 1)..];
        var all = string.Concat(point < 0 ? body : body[..point], fraction).TrimStart('0');
        var digits = all.TrimEnd('0');
        return digits.Length == 0 ? new(false, "", 0) : new(plain[0] == '-', digits, exponent - fraction.Length + all.Length - digits.Length);
    }

    /// <summary>The number with all its zeros written out; null if it has a fraction or too many digits.</summary>
    public string? ToInteger(int maxDigits) =>
        IsZero ? "0" : IsWhole && Magnitude <= maxDigits ? (Negative ? "-" : "") + Digits + new string('0', (int)Exponent) : null;
}
