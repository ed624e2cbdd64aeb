using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>True and false, as forms, spreadsheets and databases spell them.</summary>
internal sealed class BooleanScalar() : SpelledScalar<bool>(Failures.Invalid("invalid_format.boolean"))
{
    protected override bool IsQuoted => false;

    public override void Write(Utf8JsonWriter json, bool value) => json.WriteBooleanValue(value);

    public override string ToText(object value) => InvariantText.Of(value)!;

    public override JsonObject ToJsonSchema() => new() { ["type"] = "boolean" };

    protected override bool IsExact(string text) => text is "true" or "false";

    protected override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out bool value)
    {
        if (options.Exact)
        {
            value = text.SequenceEqual("true"u8);
            return value || text.SequenceEqual("false"u8);
        }

        value = IsOneOf(text, "true"u8, "yes"u8, "on"u8, "1tTyY"u8);
        return value || IsOneOf(text, "false"u8, "no"u8, "off"u8, "0fFnN"u8);
    }

    protected override Failure? Read(string text, AttestOptions options, out bool value) =>
        TryReadUsualText(text, options, out value) ? null : Expected;

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out bool value) =>
        json.TokenType != JsonTokenType.Number ? Accept(json.TokenType == JsonTokenType.True, out value)
        : TryReadUsual(json.ValueSpan, options, out value) ? null
        : FromNumber(InvariantText.OfToken(ref json), options, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out bool value) =>
        raw is bool same ? Accept(same, out value) : FromNumber(InvariantText.OfNumber(raw), options, out value);

    private static bool IsOneOf(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> literal,
        ReadOnlySpan<byte> answer,
        ReadOnlySpan<byte> state,
        ReadOnlySpan<byte> letters) =>
        text.Length == 1
            ? letters.Contains(text[0])
            : Ascii.EqualsIgnoreCase(text, literal)
                || Ascii.EqualsIgnoreCase(text, answer)
                || Ascii.EqualsIgnoreCase(text, state);

    private Failure? FromNumber(string? number, AttestOptions options, out bool value) =>
        !options.Exact && number is not null && Numeral.Of(number) is { Negative: false, Digits: "" or "1", Exponent: 0 } bit
            ? Accept(!bit.IsZero, out value)
            : Refuse(out value);
}
