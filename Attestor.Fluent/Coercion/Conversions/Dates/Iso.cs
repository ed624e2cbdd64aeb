using System.Globalization;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>The ISO 8601 forms that output uses: how to write them and how to know them.</summary>
internal static partial class Iso
{
    public const string TimePattern = "^" + Time + "$";

    // The "date-time" format of JSON Schema demands an offset, which a DateTime may lack.
    public const string DateTimePattern = "^" + Date + "[Tt]" + Time + Offset + "?$";

    private const string Date = "(?!0000)([0-9]{4}-(" + CommonDay + ")|(" + LeapYear + ")-02-29)";
    private const string CommonDay = "(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31";
    private const string LeapYear = "[0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00";
    private const string Time = @"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,7}0*)?";
    private const string Offset = "([Zz]|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))";
    private const string Clock = "HH:mm:ss.FFFFFFF";
    private const string WallClock = "yyyy-MM-ddT" + Clock;

    /// <summary>The shape of a date, a time, both, or both with an offset. Whether the numbers are in range is left to the reading.</summary>
    [GeneratedRegex(@"\A(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})?(?<time>(?(date)[Tt])[0-9]{2}:[0-9]{2}:[0-9]{2}(?>\.[0-9]+)?)?(?<offset>[Zz]|[+-][0-9]{2}:[0-9]{2})?\z")]
    private static partial Regex Shape { get; }

    /// <summary>Which parts the text has; none if it is not in the form that output uses.</summary>
    public static (bool Date, bool Time, bool Offset) PartsOf(string text)
    {
        var groups = Shape.Match(text).Groups;
        return (groups["date"].Success, groups["time"].Success, groups["offset"].Success);
    }

    public static string Text(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Text(TimeOnly time) => time.ToString(Clock, CultureInfo.InvariantCulture);

    /// <summary>A local time is written as its wall clock: the host's offset would make it read back as another value.</summary>
    public static string Text(DateTime moment) =>
        moment.ToString(moment.Kind == DateTimeKind.Utc ? WallClock + "Z" : WallClock, CultureInfo.InvariantCulture);

    public static string Text(DateTimeOffset instant) => instant.ToString(WallClock + "zzz", CultureInfo.InvariantCulture);
}
