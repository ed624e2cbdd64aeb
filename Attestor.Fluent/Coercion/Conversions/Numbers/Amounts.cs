using System.Globalization;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>What a culture writes around a sum of money: its currency sign, and its marks of a negative.</summary>
internal static class Amounts
{
    /// <summary>
    /// The number inside plain text, with any sign first, and whether it had the currency sign. What is not
    /// understood stays in the text, which is then no number.
    /// </summary>
    public static (string Number, bool IsMoney) Undress(string text, NumberFormatInfo format)
    {
        var symbol = Typography.Plain(format.CurrencySymbol, null).Trim();
        var rest = text.AsSpan().Trim();
        var (sign, isMoney, isSpaced) = ("", false, false);
        while (true)
        {
            if (!isMoney && TryCutSymbol(ref rest, symbol, format))
            {
                isMoney = true;
            }
            else if (sign.Length == 0 && rest is ['(', .. var inside, ')'])
            {
                sign = "-";
                rest = inside;
            }
            else if (sign.Length == 0 && rest is [('-' or '+') and var first, .. var after])
            {
                (sign, isSpaced) = (first == '-' ? "-" : "+", after is [' ', ..]);
                rest = after;
            }
            else if (sign.Length == 0 && rest is [.. var before, '-'] && EndsNegative(before.TrimEnd(), symbol, format))
            {
                sign = "-";
                rest = before;
            }
            else
            {
                return (isSpaced && !isMoney ? text : string.Concat(sign, rest), isMoney);
            }

            rest = rest.Trim();
        }
    }

    private static bool TryCutSymbol(ref ReadOnlySpan<char> text, string symbol, NumberFormatInfo format)
    {
        if (symbol.Length == 0)
        {
            return false;
        }

        // In "Rs.500" the dot ends the abbreviation, and is no decimal point.
        if (text.StartsWith(symbol) && !(char.IsLetter(symbol[^1]) && text[symbol.Length..] is ['.', ..]))
        {
            text = text[symbol.Length..];
            return true;
        }

        // Where the sign is a letter that comes first, "5K" is more likely five thousand.
        var mayBeMultiplier = symbol is [var only] && char.IsAsciiLetter(only)
            && format.CurrencyPositivePattern is 0 or 2;
        if (text.EndsWith(symbol) && !mayBeMultiplier)
        {
            text = text[..^symbol.Length];
            return true;
        }

        return false;
    }

    // Elsewhere, and after a point as in "5.-", a dash at the end says that there are no cents.
    private static bool EndsNegative(ReadOnlySpan<char> before, string symbol, NumberFormatInfo format) =>
        (format.CurrencyNegativePattern is 3 or 6 or 7 or 10 or 11 or 13 || format.NumberNegativePattern is 3 or 4)
        && (before is [.., >= '0' and <= '9'] || (symbol.Length > 0 && before.EndsWith(symbol)));
}
