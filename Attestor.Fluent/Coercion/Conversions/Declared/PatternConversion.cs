using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions.Dates;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>Dates and times as text in one fixed pattern.</summary>
internal sealed class PatternConversion(string format, CultureInfo culture) : TimeConversion
{
    internal override string Subject => "a DateOnly, DateTime, DateTimeOffset, TimeOnly or TimeSpan";

    internal override bool Converts(Type declared) =>
        (Nullable.GetUnderlyingType(declared) ?? declared) is var type
        && (type == typeof(TimeOnly) || type == typeof(TimeSpan) || base.Converts(type));

    protected override Scalar<T> Around<T>(TimeScalar<T> usual) =>
        new PatternScalar<T>(usual, new(format, culture, typeof(T)), format);

    private sealed class PatternScalar<T>(TimeScalar<T> usual, TimePattern pattern, string format) : SpelledScalar<T>(
        Failures.Invalid("invalid_format.pattern", ("example", pattern.Example), ("pattern", format)))
    {
        public override bool MayRefuse => true;

        public override bool NeedsZone => typeof(T) == typeof(DateTimeOffset) && !pattern.TellsInstant;

        public override void Write(Utf8JsonWriter json, T value) =>
            json.WriteStringValue(Text(value, AttestOptions.Default));

        public override string ToText(object value) => Text((T)value, AttestOptions.Default);

        public override string ToText(object value, AttestOptions options) => Text((T)value, options);

        public override object ToWire(object value, AttestOptions options) => Text((T)value, options);

        public override JsonObject ToJsonSchema() => StringSchema("examples", new JsonArray(pattern.Example));

        protected override bool IsExact(string text) => true;

        protected override Failure? Read(string text, AttestOptions options, out T value) =>
            pattern.TryRead(text, out var moment) ? usual.FromMoment(moment, options, out value) : Refuse(out value);

        // A pattern of digits alone, such as yyyyMMdd, often comes as a number.
        protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out T value) =>
            options.Exact ? Refuse(out value) : Read(InvariantText.OfToken(ref json), options, out value);

        protected override Failure? FromTyped(object raw, AttestOptions options, out T value) =>
            !options.Exact && InvariantText.OfNumber(raw) is { } digits
                ? Read(digits, options, out value)
                : usual.FromValue(raw, options, out value);

        private string Text(T value, AttestOptions options)
        {
            if (!NeedsZone || value is not DateTimeOffset instant)
            {
                return pattern.Write(usual.ToMoment(value));
            }

            var zone = options.TimeZone ?? throw new SchemaException(
                $"The pattern \"{format}\" has no offset, so a DateTimeOffset in it would not tell its instant. "
                + "Add zzz or 'Z' to it, or set TimeZone in the options.");
            return pattern.Write(new(TimeZoneInfo.ConvertTime(instant, zone).Ticks));
        }
    }
}
