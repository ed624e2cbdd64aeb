using System.Globalization;
using Attestor.Fluent.Coercion.Conversions.Dates;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>
/// A format string of .NET for one type of date or time. What it can hold is found by trying it on a sample, so that
/// its syntax stays the framework's business.
/// </summary>
internal sealed class TimePattern
{
    private const long Month = -1;
    private const long Year = -2;

    /// <summary>Each part differs from what parsing puts in the place of a missing one.</summary>
    private static readonly DateTime Sample = new DateTime(2013, 11, 23, 17, 45, 56).AddTicks(1_234_567);

    private static readonly long[] Units =
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, TimeSpan.TicksPerSecond,
        TimeSpan.TicksPerMinute, TimeSpan.TicksPerHour, TimeSpan.TicksPerDay, Month, Year,
    ];

    private readonly string pattern;
    private readonly CultureInfo culture;
    private readonly Type type;
    private readonly bool hasDate;
    private readonly bool hasOffset;

    /// <summary>Whether it ends in a literal that says UTC.</summary>
    private readonly bool isUtc;

    /// <summary>The finest part that it shows.</summary>
    private readonly long unit;

    /// <exception cref="SchemaException">The pattern is not valid, or would read back as another value.</exception>
    public TimePattern(string pattern, CultureInfo culture, Type type)
    {
        this.pattern = pattern;
        this.culture = culture;
        this.type = type;
        hasDate = type != typeof(TimeOnly) && type != typeof(TimeSpan);
        var sample = hasDate ? Sample.Ticks
            : Sample.Ticks % (type == typeof(TimeOnly) ? TimeSpan.TicksPerDay : TimeSpan.TicksPerMinute);
        try
        {
            Example = Format(new(sample, TimeSpan.Zero));
            var text = Example.AsSpan();
            isUtc = hasDate && (text.EndsWith("Z") || text.EndsWith("GMT") || text.EndsWith("UTC"));
            hasOffset = hasDate && !isUtc && Example != Format(new(sample, TimeSpan.FromHours(1)));
            unit = TryRead(Example, out var read) ? Array.Find(Units, size => Cut(sample, size) == read.Ticks) : 0;
        }
        catch (FormatException)
        {
            throw Mistake();
        }

        if (unit == 0)
        {
            throw Mistake();
        }
    }

    public string Example { get; }

    /// <summary>Whether its text tells the instant, and not just the wall clock.</summary>
    public bool TellsInstant => hasOffset || isUtc;

    public bool TryRead(string text, out Moment moment)
    {
        if (hasDate)
        {
            return TryReadDate(text, out moment);
        }

        if (type == typeof(TimeOnly))
        {
            var isTime = TimeOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var time);
            moment = new(time.Ticks);
            return isTime;
        }

        var isDuration = TimeSpan.TryParseExact(text, pattern, culture, out var duration);
        moment = new(duration.Ticks);
        return isDuration;
    }

    /// <summary>The text of the moment, without the parts that are finer than the pattern.</summary>
    /// <exception cref="ArgumentException">It would read back otherwise, as in another century.</exception>
    public string Write(Moment moment)
    {
        moment = hasOffset ? moment : new(isUtc ? moment.UtcTicks : moment.Ticks);
        var text = Format(moment);
        return TryRead(text, out var read) && read.Ticks == Cut(moment.Ticks, unit)
            ? text
            : throw new ArgumentException("The pattern cannot hold the value.", nameof(moment));
    }

    private static long Cut(long ticks, long unit) => unit switch
    {
        Year => new DateTime(new DateTime(ticks).Year, 1, 1).Ticks,
        Month => new DateTime(ticks).Date.AddDays(1 - new DateTime(ticks).Day).Ticks,
        _ => ticks - (ticks % unit),
    };

    private string Format(Moment moment) =>
        hasDate ? new DateTimeOffset(moment.Ticks, moment.Offset.GetValueOrDefault()).ToString(pattern, culture)
        : type == typeof(TimeOnly) ? new TimeOnly(moment.Ticks).ToString(pattern, culture)
        : new TimeSpan(moment.Ticks).ToString(pattern, culture);

    private bool TryReadDate(string text, out Moment moment)
    {
        // Only a DateTime tells whether an optional offset was there, and only a DateTimeOffset which it was.
        var isDate = DateTime.TryParseExact(text, pattern, culture, DateTimeStyles.AdjustToUniversal, out var wall);
        if (!isDate || wall.Kind != DateTimeKind.Utc)
        {
            moment = new(wall.Ticks, isUtc ? TimeSpan.Zero : null);
            return isDate;
        }

        isDate = DateTimeOffset.TryParseExact(text, pattern, culture, DateTimeStyles.AssumeUniversal, out var instant);
        moment = new(instant.Ticks, instant.Offset);
        return isDate;
    }

    private SchemaException Mistake() => new(
        $"The pattern \"{pattern}\" does not read back the {TypeNames.Of(type)} that it writes. A date needs its year, "
        + "MM is the month and mm the minute, and hh needs tt. In a duration, escape each separator: hh\\:mm.");
}
