using System.Globalization;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A date whose month is named, in English or in the culture of the input.</summary>
/// <param name="Month">The number of the month.</param>
/// <param name="InCulture">Whether the name is the culture's, and so belongs to its calendar.</param>
/// <param name="Weekday">The day of the week, if one is named.</param>
/// <param name="First">The first of the two numbers, which are the day and the year in some order.</param>
/// <param name="Second">The other number.</param>
internal sealed partial record DateWords(int Month, bool InCulture, DayOfWeek? Weekday, string First, string Second)
{
    [GeneratedRegex(@"[\p{L}\p{M}]+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"\A[ ,.\u060C/-]*(?<first>[0-9]{1,4})[ ,.\u060C/-]+(?<second>[0-9]{1,4})[ ,.\u060C]*\z")]
    private static partial Regex TwoNumbers { get; }

    public static DateWords? Read(string text, CultureInfo? culture) =>
        (culture is null ? null : ReadIn(culture, text, inCulture: true)) ?? ReadIn(CultureInfo.InvariantCulture, text, inCulture: false);

    /// <summary>The text without the words that only join the parts of a date: "of", "4th", and those of the culture's own patterns.</summary>
    public static string WithoutFillers(string text, DateTimeFormatInfo? format) =>
        Word.Replace(text, word => IsFiller(word, text, format) ? " " : word.Value).Trim(' ', ',');

    private static bool IsFiller(Match word, string text, DateTimeFormatInfo? format) => word.Value.ToLowerInvariant() switch
    {
        "of" or "the" or "at" => true,
        "st" or "nd" or "rd" or "th" => word.Index > 0 && char.IsAsciiDigit(text[word.Index - 1]),

        // These tell the year, month and day apart, so they must stay.
        "年" or "月" or "日" or "년" or "월" or "일" => false,
        var other => format is not null && other.Any(letter => !"dmyghst".Contains(letter))
            && Word.Matches(format.FullDateTimePattern).Any(literal => literal.Value.Equals(other, StringComparison.OrdinalIgnoreCase)),
    };

    private static DateWords? ReadIn(CultureInfo culture, string text, bool inCulture)
    {
        var format = culture.DateTimeFormat;
        text = culture.TextInfo.ToLower(text);
        string[] september = inCulture ? [] : ["", "", "", "", "", "", "", "", "Sept"];
        if (Take(ref text, culture, format.MonthNames, format.MonthGenitiveNames, format.AbbreviatedMonthNames, format.AbbreviatedMonthGenitiveNames, september)
            is not { } month)
        {
            return null;
        }

        var weekday = (DayOfWeek?)Take(ref text, culture, format.DayNames, format.AbbreviatedDayNames);
        return TwoNumbers.Match(WithoutFillers(text, format)) is { Success: true } match
            ? new(month + 1, inCulture, weekday, match.Groups["first"].Value, match.Groups["second"].Value)
            : null;
    }

    /// <summary>Cuts out the name that ends last, since a weekday that is spelt like a month comes first, and gives its place in its list.</summary>
    private static int? Take(ref string text, CultureInfo culture, params ReadOnlySpan<string[]> lists)
    {
        (int End, int Length, int? Place) best = default;
        foreach (var names in lists)
        {
            for (var place = 0; place < names.Length; place++)
            {
                var name = culture.TextInfo.ToLower(Typography.Plain(names[place], culture.NumberFormat)).TrimEnd('.');
                var at = name.Any(char.IsLetter) ? text.LastIndexOf(name, StringComparison.Ordinal) : -1;
                var end = at + name.Length;
                if (at >= 0 && IsBoundary(text, at) && IsBoundary(text, end) && (end, name.Length).CompareTo((best.End, best.Length)) > 0)
                {
                    best = (end, name.Length, place);
                }
            }
        }

        text = best.Place is null ? text : $"{text[..(best.End - best.Length)]} {text[best.End..]}";
        return best.Place;
    }

    private static bool IsBoundary(string text, int at) =>
        at == 0 || at == text.Length
        || !((char.IsLetter(text[at - 1]) && char.IsLetter(text[at])) || (char.IsDigit(text[at - 1]) && char.IsDigit(text[at])));
}
