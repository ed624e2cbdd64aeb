using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A date. It may come with a time that adds nothing: midnight, with no offset or in UTC.</summary>
internal sealed class DateOnlyScalar() : MomentScalar<DateOnly>("invalid_format.date")
{
    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out DateOnly value) =>
        Iso.PlainString(ref json).Length == 10 && json.TryGetDateTime(out var midnight)
            ? Accept(DateOnly.FromDateTime(midnight), out value)
            : base.FromJson(ref json, options, out value);

    public override string ToText(object value) => Iso.Text((DateOnly)value);

    public override JsonObject ToJsonSchema() => StringSchema("format", "date");

    protected override bool IsExact(string text) => Iso.PartsOf(text) is (true, false, false);

    protected override Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out DateOnly value) =>
        wall == wall.Date && offset.GetValueOrDefault() == TimeSpan.Zero ? Accept(DateOnly.FromDateTime(wall), out value) : Refuse(out value);
}
