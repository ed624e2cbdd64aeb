using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A time of day, which has no room for a date or an offset.</summary>
internal sealed class TimeOnlyScalar() : TimeScalar<TimeOnly>(Failures.Invalid("invalid_format.time"))
{
    public override void Write(Utf8JsonWriter json, TimeOnly value)
    {
        Span<byte> text = stackalloc byte[UsualLength];
        value.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture);
        json.WriteStringValue(text[..length].TrimEnd((byte)'0').TrimEnd((byte)'.'));
    }

    public override Failure? FromMoment(Moment moment, AttestOptions options, out TimeOnly value) =>
        Accept(new(moment.Ticks), out value);

    public override Moment ToMoment(TimeOnly value) => new(value.Ticks);

    public override string ToText(object value) => Iso.Text((TimeOnly)value);

    // The "time" format of JSON Schema demands an offset.
    public override JsonObject ToJsonSchema() => StringSchema("pattern", Iso.TimePattern);

    protected override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out TimeOnly value)
    {
        var isTime = IsoScanner.TryReadTime(text, options.Exact, out var ticks);
        value = isTime ? new(ticks) : default;
        return isTime;
    }

    protected override bool IsExact(string text) => Iso.PartsOf(text) is (false, true, false);

    protected override Failure? Read(string text, AttestOptions options, out TimeOnly value)
    {
        var culture = options.InputCulture;
        if (text.Length > Clock.MaxLength
            || Clock.Find(Typography.Plain(text, culture?.NumberFormat), culture?.DateTimeFormat) is not { Before: "", Offset: null } clock)
        {
            return Refuse(out value);
        }

        return clock.TooFine && options.Exact ? Fail(Failures.Precision, out value) : Accept(clock.Time, out value);
    }

    protected override Failure? FromTyped(object raw, AttestOptions options, out TimeOnly value) =>
        raw is TimeSpan time && IsWithinADay(time) ? Accept(TimeOnly.FromTimeSpan(time), out value) : base.FromTyped(raw, options, out value);

    private static bool IsWithinADay(TimeSpan time) => time.Ticks is >= 0 and < TimeSpan.TicksPerDay;
}
