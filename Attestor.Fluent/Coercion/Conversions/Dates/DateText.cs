using System.Globalization;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>Finds every date that a text can mean.</summary>
internal static partial class DateText
{
    [GeneratedRegex(@"\A(?:(?<a>[0-9]{4})-(?<b>[0-9]{1,2})-(?<c>[0-9]{1,2})|(?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2}))\z")]
    private static partial Regex IsoDate { get; }

    [GeneratedRegex(@"\A(?:(?<a>[0-9]{1,4})(?<gap>[-/ ]|\. ?)(?<b>[0-9]{1,2})\k<gap>(?<c>[0-9]{1,4})\.?"
        + @"|(?<a>[0-9]{4})[年년] ?(?<b>[0-9]{1,2})[月월] ?(?<c>[0-9]{1,2})[日일])\z")]
    private static partial Regex Numeric { get; }

    /// <summary>The distinct readings of the text: none if it is no date, and several if it leaves a doubt.</summary>
    public static DateOnly[] Read(string text, CultureInfo? culture)
    {
        if (IsoDate.Match(text) is { Success: true } iso)
        {
            return Make(Number(iso.Groups["a"].Value), Number(iso.Groups["b"].Value), Number(iso.Groups["c"].Value), null) is { } date ? [date] : [];
        }

        var format = culture?.DateTimeFormat;

        // Chinese, Japanese and Korean put the weekday after a date that has no named month.
        var weekday = format is null ? -1 : Array.FindIndex(format.DayNames, name => text.EndsWith(name, StringComparison.Ordinal));
        if (Numeric.Match(DateWords.WithoutFillers(weekday < 0 ? text : text[..^format!.DayNames[weekday].Length], format)) is { Success: true } match)
        {
            var dates = FromNumbers(match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value, format);
            return On(weekday < 0 ? null : (DayOfWeek)weekday, dates);
        }

        return DateWords.Read(text, culture) is { } words ? On(words.Weekday, FromWords(words, format)) : [];
    }

    private static DateOnly[] On(DayOfWeek? weekday, IEnumerable<DateOnly> dates) =>
        [.. dates.Where(date => weekday is null || weekday == date.DayOfWeek).Distinct()];

    private static IEnumerable<DateOnly> FromNumbers(string a, string b, string c, DateTimeFormatInfo? format)
    {
        var calendar = format?.Calendar;
        var order = OrderOf(format);

        // A culture that writes the year first says nothing about a date that ends in it.
        var open = order is null || (order == 'y' && c.Length > 2);
        IEnumerable<DateOnly> dayFirst = open || order == 'd' ? Dates(c, Number(b), a, calendar) : [];
        IEnumerable<DateOnly> monthFirst = (open || order == 'M') && a.Length <= 2 ? Dates(c, Number(a), b, calendar) : [];
        IEnumerable<DateOnly> yearFirst = open || order == 'y' || a.Length > 2 ? Dates(a, Number(b), c, calendar) : [];
        return dayFirst.Concat(monthFirst).Concat(yearFirst);
    }

    private static IEnumerable<DateOnly> FromWords(DateWords words, DateTimeFormatInfo? format)
    {
        var calendar = words.InCulture || format?.Calendar is GregorianCalendar ? format!.Calendar : null;
        var ownMonths = calendar is not (null or ThaiBuddhistCalendar);
        var yearLast = Dates(words.Second, words.Month, words.First, calendar, ownMonths);
        var mayStartWithYear = words.First.Length > 2 || OrderOf(format) == 'y';
        return mayStartWithYear ? yearLast.Concat(Dates(words.First, words.Month, words.Second, calendar, ownMonths)) : yearLast;
    }

    /// <summary>The part that the culture writes first: <c>d</c>, <c>M</c> or <c>y</c>.</summary>
    private static char? OrderOf(DateTimeFormatInfo? format) =>
        format?.ShortDatePattern.AsSpan().IndexOfAny("dMy") is >= 0 and int at ? format.ShortDatePattern[at] : null;

    private static IEnumerable<DateOnly> Dates(string yearText, int month, string dayText, Calendar? calendar, bool ownMonths = false)
    {
        if (dayText.Length > 2 || yearText.Length is not (2 or 4))
        {
            return [];
        }

        var (year, day) = (Number(yearText), Number(dayText));
        DateOnly?[] readings = (yearText.Length, calendar) switch
        {
            (2, null) => [Make(2000 + year, month, day, null), Make(1900 + year, month, day, null)],
            (2, JapaneseCalendar or TaiwanCalendar) => [],
            (2, _) => [Make(calendar.ToFourDigitYear(year), month, day, calendar)],
            (_, null or GregorianCalendar) => [Make(year, month, day, null)],

            // People with another calendar write Gregorian years too, and such a year lands centuries away in their own.
            _ => Make(year, month, day, calendar) is var own && own?.Year is >= 1800 and <= 2200 ? [own]
                : [own, !ownMonths && year is >= 1800 and <= 2200 ? Make(year, month, day, null) : null],
        };
        return readings.OfType<DateOnly>();
    }

    private static DateOnly? Make(int year, int month, int day, Calendar? calendar)
    {
        if (calendar is null or GregorianCalendar)
        {
            return year > 0 && month is >= 1 and <= 12 && day > 0 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
        }

        // A calendar throws for days outside its range, whose first and last years may be partial.
        // One with eras needs the era named, and one with leap months numbers its months differently from year to year.
        var supported = calendar is { Eras.Length: 1, AlgorithmType: not CalendarAlgorithmType.LunisolarCalendar }
            && year > calendar.GetYear(calendar.MinSupportedDateTime) && year < calendar.GetYear(calendar.MaxSupportedDateTime);
        return supported && month > 0 && month <= calendar.GetMonthsInYear(year) && day > 0 && day <= calendar.GetDaysInMonth(year, month)
            ? new DateOnly(year, month, day, calendar)
            : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
