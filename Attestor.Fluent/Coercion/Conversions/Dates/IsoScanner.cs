namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>
/// Reads the usual ISO 8601 spellings from UTF-8 without allocating. Unless <c>exact</c>, seconds may be missing, a
/// space may stand for the T, and digits beyond a tick are cut off. False only means that a closer look is needed.
/// </summary>
internal static class IsoScanner
{
    public const int DateLength = 10;

    private const int MaxOffsetMinutes = 14 * 60;
    private const int MaxDayDigits = 6;

    public static bool TryReadMoment(ReadOnlySpan<byte> text, bool exact, out DateTime wall, out TimeSpan? offset)
    {
        offset = null;
        if (!TryReadDate(text, out wall))
        {
            return false;
        }

        if (text.Length == DateLength)
        {
            return true;
        }

        var time = text[(DateLength + 1)..];
        if (time is [.., (byte)'Z'])
        {
            offset = TimeSpan.Zero;
            time = time[..^1];
        }
        else if (time is [.., ((byte)'+' or (byte)'-') and var sign, _, _, (byte)':', _, _])
        {
            var (hours, minutes) = (Pair(time, time.Length - 5), Pair(time, time.Length - 2));
            var size = (hours * 60) + minutes;
            if ((hours | minutes) < 0 || minutes > 59 || size > MaxOffsetMinutes)
            {
                return false;
            }

            offset = new((sign == '-' ? -size : size) * TimeSpan.TicksPerMinute);
            time = time[..^6];
        }

        var isJoined = text[DateLength] == 'T' || (text[DateLength] == ' ' && !exact);
        if (!isJoined || !TryReadTime(time, exact, out var ticks))
        {
            return false;
        }

        wall = new(wall.Ticks + ticks);
        return true;
    }

    public static bool TryReadTime(ReadOnlySpan<byte> text, bool exact, out long ticks)
    {
        ticks = 0;
        var hasSeconds = text is [_, _, (byte)':', _, _, (byte)':', _, _, ..];
        if (!hasSeconds && (exact || text is not [_, _, (byte)':', _, _]))
        {
            return false;
        }

        var (hour, minute, second) = (Pair(text, 0), Pair(text, 3), hasSeconds ? Pair(text, 6) : 0);
        if ((uint)hour > 23 || (uint)minute > 59 || (uint)second > 59)
        {
            return false;
        }

        ticks = ((hour * 3600) + (minute * 60) + second) * TimeSpan.TicksPerSecond;
        if (text.Length <= 8)
        {
            return true;
        }

        var unit = (int)TimeSpan.TicksPerSecond;
        foreach (var digit in text[9..])
        {
            unit /= 10;
            if (!char.IsAsciiDigit((char)digit) || (unit == 0 && exact))
            {
                return false;
            }

            ticks += (digit - '0') * unit;
        }

        return text[8] == '.' && text.Length > 9;
    }

    public static bool TryReadDuration(ReadOnlySpan<byte> text, bool exact, out TimeSpan duration)
    {
        var negative = text is [(byte)'-', ..];
        text = negative ? text[1..] : text;
        long days = 0;
        if (text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and <= MaxDayDigits and var end
            && text[end] == '.')
        {
            foreach (var digit in text[..end])
            {
                days = (days * 10) + (digit - '0');
            }

            text = text[(end + 1)..];
        }

        var isTime = TryReadTime(text, exact, out var ticks);
        ticks += days * TimeSpan.TicksPerDay;
        duration = new(negative ? -ticks : ticks);
        return isTime;
    }

    private static bool TryReadDate(ReadOnlySpan<byte> text, out DateTime date)
    {
        date = default;
        if (text.Length < DateLength || text[4] != '-' || text[7] != '-')
        {
            return false;
        }

        var (century, rest, month, day) = (Pair(text, 0), Pair(text, 2), Pair(text, 5), Pair(text, 8));
        var year = (century * 100) + rest;
        if ((century | rest) < 0 || year == 0 || month is < 1 or > 12 || day < 1
            || (day > 28 && day > DateTime.DaysInMonth(year, month)))
        {
            return false;
        }

        date = new(year, month, day);
        return true;
    }

    /// <summary>The number that two digits spell; -1 if they are not digits.</summary>
    private static int Pair(ReadOnlySpan<byte> text, int at)
    {
        var (tens, ones) = ((uint)(text[at] - '0'), (uint)(text[at + 1] - '0'));
        return tens <= 9 && ones <= 9 ? (int)((tens * 10) + ones) : -1;
    }
}
