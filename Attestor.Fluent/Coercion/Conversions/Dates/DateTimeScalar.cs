using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A date and time: of unspecified kind without an offset, and in UTC with one.</summary>
internal sealed class DateTimeScalar() : MomentScalar<DateTime>("invalid_format.date_time")
{
    public override void Write(Utf8JsonWriter json, DateTime value) =>
        json.WriteStringValue(value.Kind == DateTimeKind.Local ? new DateTime(value.Ticks) : value);

    public override Moment ToMoment(DateTime value) => new(value.Ticks, value.Kind switch
    {
        DateTimeKind.Utc => TimeSpan.Zero,
        DateTimeKind.Local => TimeZoneInfo.Local.GetUtcOffset(value),
        _ => null,
    });

    public override string ToText(object value) => Iso.Text((DateTime)value);

    public override JsonObject ToJsonSchema() => StringSchema("pattern", Iso.DateTimePattern);

    protected override bool IsExact(bool hasTime, bool hasOffset) => hasTime;

    protected override Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out DateTime value) =>
        offset is not { } known ? Accept(wall, out value)
        : IsInRange(wall.Ticks - known.Ticks) ? Accept(DateTime.SpecifyKind(wall - known, DateTimeKind.Utc), out value)
        : Fail(Failures.OutOfRange, out value);
}
