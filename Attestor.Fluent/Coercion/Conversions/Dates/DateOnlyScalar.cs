using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A date. It may come with a time that adds nothing: midnight, with no offset or in UTC.</summary>
internal sealed class DateOnlyScalar() : MomentScalar<DateOnly>("invalid_format.date")
{
    public override void Write(Utf8JsonWriter json, DateOnly value)
    {
        Span<byte> text = stackalloc byte[IsoScanner.DateLength];
        value.TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
        json.WriteStringValue(text);
    }

    public override Moment ToMoment(DateOnly value) => new(value.DayNumber * TimeSpan.TicksPerDay);

    public override string ToText(object value) => Iso.Text((DateOnly)value);

    public override JsonObject ToJsonSchema() => StringSchema("format", "date");

    protected override bool IsExact(bool hasTime, bool hasOffset) => !hasTime && !hasOffset;

    protected override Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out DateOnly value) =>
        wall == wall.Date && offset.GetValueOrDefault() == TimeSpan.Zero ? Accept(DateOnly.FromDateTime(wall), out value) : Refuse(out value);
}
