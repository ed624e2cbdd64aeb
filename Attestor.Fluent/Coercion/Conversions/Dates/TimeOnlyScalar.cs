using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A time of day, which has no room for a date or an offset.</summary>
internal sealed class TimeOnlyScalar() : SpelledScalar<TimeOnly>(Failures.Invalid("invalid_format.time"))
{
    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out TimeOnly value)
    {
        var text = Iso.PlainString(ref json);
        return Iso.IsPlainTime(text) && Utf8Parser.TryParse(text, out TimeSpan time, out var length, 'c') && length == text.Length && IsWithinADay(time)
            && char.IsAsciiDigit((char)text[0])
                ? Accept(TimeOnly.FromTimeSpan(time), out value)
                : base.FromJson(ref json, options, out value);
    }

    public override string ToText(object value) => Iso.Text((TimeOnly)value);

    // The "time" format of JSON Schema demands an offset.
    public override JsonObject ToJsonSchema() => StringSchema("pattern", Iso.TimePattern);

    protected override bool IsExact(string text) => Iso.PartsOf(text) is (false, true, false);

    protected override Failure? Read(string text, AttestOptions options, out TimeOnly value)
    {
        var culture = options.InputCulture;
        if (text.Length > Clock.MaxLength
            || Clock.Find(Typography.Plain(text, culture?.NumberFormat), culture?.DateTimeFormat) is not { Before: "", Offset: null } clock)
        {
            return Refuse(out value);
        }

        return clock.TooFine ? Fail(Failures.Precision, out value) : Accept(clock.Time, out value);
    }

    protected override Failure? FromTyped(object raw, AttestOptions options, out TimeOnly value) =>
        raw is TimeSpan time && IsWithinADay(time) ? Accept(TimeOnly.FromTimeSpan(time), out value) : base.FromTyped(raw, options, out value);

    private static bool IsWithinADay(TimeSpan time) => time.Ticks is >= 0 and < TimeSpan.TicksPerDay;
}
