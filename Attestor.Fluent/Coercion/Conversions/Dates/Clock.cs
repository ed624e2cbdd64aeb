using System.Globalization;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>The time of day at the end of a text, and the offset after it.</summary>
/// <param name="Before">The text that comes before the time.</param>
/// <param name="Time">The time, down to a tick.</param>
/// <param name="Offset">The offset from UTC, if one was written.</param>
/// <param name="TooFine">Whether digits beyond a tick were left out of <paramref name="Time"/>.</param>
internal readonly partial record struct Clock(string Before, TimeOnly Time, TimeSpan? Offset, bool TooFine)
{
    /// <summary>The length of the longest text that is searched for a date, a time or a duration.</summary>
    public const int MaxLength = 256;

    private const string Fraction = "(?:[.,](?<f>[0-9]+))?";
    private const int TickDigits = 7;

    [GeneratedRegex(
        "(?<![0-9:])(?<h>[0-9]{1,2}):(?<m>[0-9]{2})(?::(?<s>[0-9]{2})" + Fraction + ")?"
        + "|(?<=^|[0-9])T(?<h>[0-9]{2})(?<m>[0-9]{2})(?:(?<s>[0-9]{2})" + Fraction + ")?"
        + @"|(?<=^| )(?<h>[0-9]{1,2})(?:\.(?<m>[0-9]{2}))?(?= ?[AaPp]\.?[Mm]\b)")]
    private static partial Regex Usual { get; }

    [GeneratedRegex(@"(?<=^| )(?<h>[0-9]{1,2})\.(?<m>[0-9]{2})(?:\.(?<s>[0-9]{2})" + Fraction + ")?(?![0-9.])", RegexOptions.RightToLeft)]
    private static partial Regex Dotted { get; }

    [GeneratedRegex(@"\A(?:Z|UTC?|GMT|(?:UTC|GMT)? ?(?<sign>[+-])(?:(?<h>[0-9]{1,2})(?::(?<m>[0-5][0-9]))?|(?<h>[0-9]{2})(?<m>[0-5][0-9]))(?: \([\p{L} ]+\))?)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone { get; }

    /// <summary>Finds the time; null if the text does not end in a valid one.</summary>
    public static Clock? Find(string text, DateTimeFormatInfo? format)
    {
        var match = Usual.Match(text);
        var clock = match.Success ? Read(text, match, format) : null;
        return clock is null && format?.TimeSeparator == "." && Dotted.Match(text) is { Success: true } dotted ? Read(text, dotted, format) : clock;
    }

    private static Clock? Read(string text, Match match, DateTimeFormatInfo? format)
    {
        var (before, after) = (text[..match.Index].TrimEnd(), text[(match.Index + match.Length)..].TrimStart());
        var (hour, minute, second) = (Number(match, "h"), Number(match, "m"), Number(match, "s"));
        var half = TakeHalfOfDay(ref before, ref after, format);
        if (minute > 59 || second > 59 || hour > (half is null ? 23 : 12) || (hour == 0 && half == 12)
            || !TryReadOffset(after.TrimStart(), out var offset))
        {
            return null;
        }

        var fraction = match.Groups["f"].Value.TrimEnd('0').PadRight(TickDigits, '0');
        var ticks = int.Parse(fraction.AsSpan(0, TickDigits), CultureInfo.InvariantCulture);
        var time = new TimeOnly(half is { } start ? start + (hour % 12) : hour, minute, second).Add(TimeSpan.FromTicks(ticks));
        return new(before is [.., >= '0' and <= '9', 'T' or 't'] or "T" ? before[..^1] : before, time, offset, fraction.Length > TickDigits);
    }

    /// <summary>Cuts off AM or PM, and gives the hour at which that half of the day starts.</summary>
    private static int? TakeHalfOfDay(ref string before, ref string after, DateTimeFormatInfo? format)
    {
        ReadOnlySpan<string?> marks = [format?.AMDesignator, format?.PMDesignator, "AM", "PM", "a.m.", "p.m."];
        for (var i = 0; i < marks.Length; i++)
        {
            if (marks[i] is not { Length: > 0 } written)
            {
                continue;
            }

            var mark = Typography.Plain(written, null);
            if (after.StartsWith(mark, StringComparison.OrdinalIgnoreCase) && (after.Length == mark.Length || after[mark.Length] is ' ' or '+' or '-'))
            {
                after = after[mark.Length..];
                return i % 2 * 12;
            }

            // Some cultures put the mark first. Elsewhere a word in that place is no mark: the German "am" means "on".
            if (i < 2 && format!.LongTimePattern.StartsWith('t') && before.EndsWith(mark, StringComparison.OrdinalIgnoreCase))
            {
                before = before[..^mark.Length].TrimEnd();
                return i * 12;
            }
        }

        return null;
    }

    private static bool TryReadOffset(string text, out TimeSpan? offset)
    {
        offset = null;
        if (text.Length == 0 || Zone.Match(text) is not { Success: true } match)
        {
            return text.Length == 0;
        }

        var size = new TimeSpan(Number(match, "h"), Number(match, "m"), 0);
        offset = match.Groups["sign"].ValueSpan is "-" ? -size : size;
        return size <= TimeSpan.FromHours(14);
    }

    private static int Number(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
}
