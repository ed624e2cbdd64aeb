using System.Globalization;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>Turns a number as people write it into a plain one, as JSON has it but for leading zeros.</summary>
internal static partial class NumberText
{
    private const char ArabicPoint = '\u066B';
    private const char ArabicGroup = '\u066C';

    [GeneratedRegex(@"\A-?(?>0|[1-9][0-9]*)(?>\.[0-9]+)?(?>[eE][+-]?[0-9]+)?\z")]
    public static partial Regex JsonNumber { get; }

    [GeneratedRegex(@"\A(?<sign>[+-]?)(?<body>(?>[0-9.,' \u066B\u066C]+))(?<exponent>(?>[eE][+-]?[0-9]+)?)\z")]
    private static partial Regex Parts { get; }

    /// <summary>The culture's decimal point if it is a dot or a comma; else one that no byte equals.</summary>
    public static char PointOf(CultureInfo? culture) =>
        culture is null ? '.'
        : culture.NumberFormat.NumberDecimalSeparator is [('.' or ',') and var point] ? point
        : ArabicPoint;

    /// <summary>Reads a minus sign, up to 19 digits and a point between them; false for any other text.</summary>
    public static bool TryScan(ReadOnlySpan<byte> text, char point, out ulong digits, out int scale)
    {
        const ulong Full = 1_000_000_000_000_000_000;
        const int MaxScale = 28;
        (digits, scale) = (0, 0);
        var start = text is [(byte)'-', ..] ? 1 : 0;
        ulong sum = 0;
        for (var at = start; at < text.Length; at++)
        {
            var digit = (uint)(text[at] - '0');
            if (digit <= 9 && sum < Full)
            {
                sum = (sum * 10) + digit;
            }
            else if (text[at] == point && scale == 0 && at > start && at < text.Length - 1)
            {
                scale = text.Length - 1 - at;
            }
            else
            {
                return false;
            }
        }

        digits = sum;
        return text.Length > start && scale <= MaxScale;
    }

    /// <summary>
    /// The readings of the text: none, one, or two that differ. Of two, the first takes a dot for the decimal point
    /// and the second a comma.
    /// </summary>
    public static (string? First, string? Second) Read(string text, NumberFormatInfo? format)
    {
        text = Typography.Plain(text, format).Replace('\u2019', '\'');
        var isMoney = false;
        if (format is not null)
        {
            (text, isMoney) = Amounts.Undress(text, format);
        }

        var marks = isMoney
            ? new Marks(format!.CurrencyDecimalSeparator, format.CurrencyGroupSeparator)
            : new Marks(format?.NumberDecimalSeparator, format?.NumberGroupSeparator);
        text = marks.Group is [> '\u007F' and var own] ? text.Replace(own, ArabicGroup) : text;
        if (Parts.Match(text) is not { Success: true } match)
        {
            return default;
        }

        var body = match.Groups["body"].ValueSpan;
        var exponent = match.Groups["exponent"].Value;
        var sign = match.Groups["sign"].ValueSpan is "-" ? "-" : "";
        string? first = null;
        foreach (var point in (ReadOnlySpan<char>)['.', ',', ArabicPoint])
        {
            var barred = Is(marks.Group, point) && !Is(marks.Point, point);
            if (!barred && ReadAround(point, body, marks, mayGroup: exponent.Length == 0) is { } digits)
            {
                var reading = sign + digits + exponent;
                if (first is not null && first != reading)
                {
                    return (first, reading);
                }

                first = reading;
            }
        }

        return (first, null);
    }

    private static string? ReadAround(char point, ReadOnlySpan<char> body, Marks marks, bool mayGroup)
    {
        var at = body.IndexOf(point);
        var whole = at < 0 ? body : body[..at];
        var fraction = at < 0 ? [] : body[(at + 1)..];
        if (fraction.ContainsAnyExceptInRange('0', '9') || (at >= 0 && fraction.IsEmpty && (whole.IsEmpty || point != '.')))
        {
            return null;
        }

        var digits = whole.IsEmpty ? "0" : whole.ToString();
        if (whole.IndexOfAnyExceptInRange('0', '9') is >= 0 and var gap)
        {
            var separator = whole[gap];
            if (!mayGroup || separator == ArabicPoint || Is(marks.Point, separator) || !IsGrouped(whole, separator))
            {
                return null;
            }

            digits = digits.Replace(separator.ToString(), "", StringComparison.Ordinal);
        }

        return fraction.IsEmpty ? digits : $"{digits}.{fraction}";
    }

    // Threes, or the Indian way with commas: twos, and three at the end.
    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator) =>
        whole[0] != '0' && (HasGroups(whole, separator, 3) || (separator == ',' && HasGroups(whole, separator, 2)));

    private static bool HasGroups(ReadOnlySpan<char> whole, char separator, int size)
    {
        foreach (var range in whole.Split(separator))
        {
            var group = whole[range];
            var fits = range.End.Value == whole.Length ? group.Length == 3 : range.Start.Value == 0 ? group.Length <= size : group.Length == size;
            if (!fits || group.IsEmpty || group.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Is(string? separator, char character) => separator is [var only] && only == character;

    /// <summary>The separators of the culture, if one is named.</summary>
    private readonly record struct Marks(string? Point, string? Group);
}
