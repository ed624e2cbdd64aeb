using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A date and time: of unspecified kind without an offset, and in UTC with one.</summary>
internal sealed class DateTimeScalar() : MomentScalar<DateTime>("invalid_format.date_time")
{
    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out DateTime value)
    {
        if (Iso.IsPlainDateTime(ref json, out var hasOffset))
        {
            if (hasOffset && json.TryGetDateTimeOffset(out var instant))
            {
                return Accept(instant.UtcDateTime, out value);
            }

            if (!hasOffset && json.TryGetDateTime(out value))
            {
                return null;
            }
        }

        return base.FromJson(ref json, options, out value);
    }

    public override string ToText(object value) => Iso.Text((DateTime)value);

    public override JsonObject ToJsonSchema() => StringSchema("pattern", Iso.DateTimePattern);

    protected override bool IsExact(string text) => Iso.PartsOf(text) is (true, true, _);

    protected override Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out DateTime value) =>
        offset is not { } known ? Accept(wall, out value)
        : IsInRange(wall.Ticks - known.Ticks) ? Accept(DateTime.SpecifyKind(wall - known, DateTimeKind.Utc), out value)
        : Fail(Failures.OutOfRange, out value);
}
