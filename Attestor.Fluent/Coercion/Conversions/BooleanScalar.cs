using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>True and false, as forms, spreadsheets and databases spell them.</summary>
internal sealed class BooleanScalar() : SpelledScalar<bool>(Failures.Invalid("invalid_format.boolean"))
{
    protected override bool IsQuoted => false;

    public override void WriteJson(Utf8JsonWriter json, object value) => json.WriteBooleanValue((bool)value);

    public override string ToText(object value) => InvariantText.Of(value)!;

    public override JsonObject ToJsonSchema() => new() { ["type"] = "boolean" };

    protected override bool IsExact(string text) => text is "true" or "false";

    protected override Failure? Read(string text, AttestOptions options, out bool value) => text.ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "on" or "1" => Accept(true, out value),
        "false" or "f" or "no" or "n" or "off" or "0" => Accept(false, out value),
        _ => Refuse(out value),
    };

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out bool value) =>
        json.TokenType == JsonTokenType.Number
            ? FromNumber(InvariantText.OfToken(ref json), options, out value)
            : Accept(json.TokenType == JsonTokenType.True, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out bool value) =>
        raw is bool same ? Accept(same, out value) : FromNumber(InvariantText.OfNumber(raw), options, out value);

    private Failure? FromNumber(string? number, AttestOptions options, out bool value) =>
        !options.Exact && number is not null && Numeral.Of(number) is { Negative: false, Digits: "" or "1", Exponent: 0 } bit
            ? Accept(!bit.IsZero, out value)
            : Refuse(out value);
}
