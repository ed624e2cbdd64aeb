using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions.Dates;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>Dates as a count of units since an epoch. Text that is no number is read as a date.</summary>
internal sealed class CountConversion : TimeConversion
{
    /// <summary>Enough decimal places of a day to tell its milliseconds apart.</summary>
    private const int Places = 10;

    private readonly long epoch;
    private readonly long unit;
    private readonly long earliest;
    private readonly bool isSerial;

    private CountConversion(DateTime epoch, long unit)
    {
        this.epoch = epoch.Ticks;
        this.unit = unit;
        isSerial = unit == TimeSpan.TicksPerDay;

        // Spreadsheets disagree about the days before, since some count a 29 February 1900.
        earliest = isSerial ? new DateTime(1900, 3, 1).Ticks : 0;
    }

    public static CountConversion UnixSeconds { get; } = new(DateTime.UnixEpoch, TimeSpan.TicksPerSecond);

    public static CountConversion UnixMilliseconds { get; } = new(DateTime.UnixEpoch, TimeSpan.TicksPerMillisecond);

    /// <summary>A wall clock in no zone, to the millisecond.</summary>
    public static CountConversion SerialDays { get; } = new(new(1899, 12, 30), TimeSpan.TicksPerDay);

    protected override Scalar<T> Around<T>(TimeScalar<T> usual) => new CountScalar<T>(usual, this);

    /// <summary>Null if the count lies outside the calendar.</summary>
    private Moment? MomentOf(decimal count)
    {
        if (Math.Abs(count) > DateTime.MaxValue.Ticks / unit)
        {
            return null;
        }

        // A spreadsheet keeps a time as a binary fraction, which is mostly a hair off.
        var ticks = epoch + (isSerial
            ? (long)Math.Round(count * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond
            : (long)Math.Floor(count * unit));
        return ticks < earliest || ticks > DateTime.MaxValue.Ticks ? null : new(ticks, isSerial ? null : TimeSpan.Zero);
    }

    /// <summary>Null if no count would read back as the moment.</summary>
    private decimal? CountOf(Moment moment) =>
        !isSerial ? (decimal)(moment.UtcTicks - epoch) / unit
        : moment.Ticks < earliest || moment.Ticks % TimeSpan.TicksPerMillisecond != 0 ? null
        : Math.Round((decimal)(moment.Ticks - epoch) / unit, Places);

    private sealed class CountScalar<T>(TimeScalar<T> usual, CountConversion counting) : Scalar<T>
    {
        private readonly DecimalScalar numbers = new();

        public override Failure Expected => usual.Expected;

        public override bool MayRefuse => true;

        public override Failure? FromText(string text, AttestOptions options, out T value) =>
            numbers.FromText(text, options, out var count) is var failure && IsNumber(failure, options)
                ? FromCount(failure, count, options, out value)
                : usual.FromText(text, options, out value);

        public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value) =>
            numbers.FromJson(ref json, options, out var count) is var failure && IsNumber(failure, options)
                ? FromCount(failure, count, options, out value)
                : usual.FromJson(ref json, options, out value);

        public override Failure? FromValue(object raw, AttestOptions options, out T value) =>
            numbers.FromValue(raw, options, out var count) is var failure && raw is not T && IsNumber(failure, options)
                ? FromCount(failure, count, options, out value)
                : usual.FromValue(raw, options, out value);

        public override void Write(Utf8JsonWriter json, T value)
        {
            if (CountOf(value) is { } count)
            {
                json.WriteNumberValue(count);
            }
            else
            {
                usual.Write(json, value);
            }
        }

        public override string ToText(object value) =>
            CountOf((T)value)?.ToString(CultureInfo.InvariantCulture) ?? usual.ToText(value);

        public override object ToWire(object value, AttestOptions options) => CountOf((T)value) switch
        {
            { } whole when decimal.IsInteger(whole) => (object)(long)whole,
            { } count => count,
            null => usual.ToText(value),
        };

        public override JsonObject ToJsonSchema() =>
            new() { ["type"] = counting.isSerial ? new JsonArray("number", "string") : "number" };

        /// <summary>Unix time is always written as a number, so <c>Exact</c> takes nothing else for it.</summary>
        private bool IsNumber(Failure? failure, AttestOptions options) =>
            failure is not { Key: "invalid_format" } || (options.Exact && !counting.isSerial);

        // Serial days have no room for the offset of an instant.
        private decimal? CountOf(T value) =>
            counting.isSerial && typeof(T) == typeof(DateTimeOffset) ? null : counting.CountOf(usual.ToMoment(value));

        private Failure? FromCount(Failure? failure, decimal count, AttestOptions options, out T value)
        {
            value = default!;
            return failure is { Key: not "out_of_range" } ? failure
                : failure is null && counting.MomentOf(count) is { } moment
                    ? usual.FromMoment(moment, options, out value)
                : Failures.OutOfRange;
        }
    }
}
