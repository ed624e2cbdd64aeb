using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>Text, taken as it is.</summary>
/// <param name="alwaysTakesNumbers">Whether a number is its text under <c>Exact</c> too.</param>
internal sealed class StringScalar(bool alwaysTakesNumbers = false) : Scalar<string>
{
    public override Failure Expected { get; } = Failures.Invalid("invalid_format.text");

    public override bool TakesBlank => true;

    public override Failure? FromText(string text, AttestOptions options, out string value) => Take(text, out value);

    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out string value) =>
        json.TokenType == JsonTokenType.String ? Take(json.GetString(), out value)
        : Take(options.Exact && !alwaysTakesNumbers ? null : InvariantText.OfToken(ref json), out value);

    public override Failure? FromValue(object raw, AttestOptions options, out string value) =>
        Take(raw as string ?? (options.Exact && !alwaysTakesNumbers ? null : InvariantText.Of(raw)), out value);

    public override void Write(Utf8JsonWriter json, string value) =>
        json.WriteStringValue(InvariantText.WellFormed(value));

    public override string ToText(object value) => InvariantText.WellFormed((string)value);

    public override JsonObject ToJsonSchema() => new() { ["type"] = "string" };

    private Failure? Take(string? text, out string value)
    {
        value = text!;
        return text is null ? Expected : null;
    }
}
