using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>An instant, which needs an offset: its own, or the one that the time zone of the options has at that time.</summary>
internal sealed class InstantScalar() : MomentScalar<DateTimeOffset>("invalid_format.instant")
{
    // Written as a string, the plus sign would be escaped.
    public override void Write(Utf8JsonWriter json, DateTimeOffset value) => json.WriteStringValue(value);

    public override Moment ToMoment(DateTimeOffset value) => new(value.Ticks, value.Offset);

    public override string ToText(object value) => Iso.Text((DateTimeOffset)value);

    public override JsonObject ToJsonSchema() => StringSchema("format", "date-time");

    protected override bool IsExact(bool hasTime, bool hasOffset) => hasTime && hasOffset;

    // A local DateTime says itself that it is in the host's zone, so no other zone may be put on it.
    protected override Failure? FromTyped(object raw, AttestOptions options, out DateTimeOffset value) =>
        raw is DateTime { Kind: DateTimeKind.Local } local
            ? Fit(new DateTime(local.Ticks), TimeZoneInfo.Local.GetUtcOffset(local), options, out value)
            : base.FromTyped(raw, options, out value);

    protected override Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out DateTimeOffset value)
    {
        if (offset is { } known)
        {
            return IsInRange(wall.Ticks - known.Ticks) ? Accept(new(wall, known), out value) : Fail(Failures.OutOfRange, out value);
        }

        if (options.TimeZone is not { } zone)
        {
            return Fail(Ambiguous(wall, TimeSpan.Zero, TimeSpan.FromHours(1)), out value);
        }

        // IsInvalidTime and IsAmbiguousTime miss the days on which a zone changed its standard offset.
        var (earlier, later) = (OffsetAt(zone, wall.Ticks - TimeSpan.TicksPerDay), OffsetAt(zone, wall.Ticks + TimeSpan.TicksPerDay));
        return (OffsetAt(zone, wall.Ticks - earlier.Ticks) == earlier, OffsetAt(zone, wall.Ticks - later.Ticks) == later) switch
        {
            (false, false) => Fail(Failures.Invalid("invalid_format.skipped_time", ("zone", zone.Id)), out value),
            (true, true) when earlier != later => Fail(Ambiguous(wall, earlier, later), out value),
            var (isEarlier, _) => Fit(wall, isEarlier ? earlier : later, options, out value),
        };
    }

    private static TimeSpan OffsetAt(TimeZoneInfo zone, long utcTicks) =>
        zone.GetUtcOffset(new DateTime(Math.Clamp(utcTicks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc));

    private static Failure Ambiguous(DateTime wall, TimeSpan first, TimeSpan second) =>
        Failures.Ambiguous("ambiguous.instant", Spell(wall, first), Spell(wall, second));

    // Put together as text, because at the ends of the calendar a reading may not fit a DateTimeOffset.
    private static string Spell(DateTime wall, TimeSpan offset) =>
        Iso.Text(wall) + (offset == TimeSpan.Zero ? "Z" : $"{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}");
}
