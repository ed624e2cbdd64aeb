using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>One UTF-16 character. A single space is one too, or output would not read back; other blank text is <see cref="Failure.Missing"/>.</summary>
internal sealed class CharScalar() : SpelledScalar<char>(Failures.Invalid("invalid_format.character"))
{
    public override bool TakesBlank => true;

    public override Failure? FromText(string text, AttestOptions options, out char value) =>
        IsExact(text) ? Accept(text[0], out value) : base.FromText(text, options, out value);

    public override void Write(Utf8JsonWriter json, char value) =>
        json.WriteStringValue(char.IsSurrogate(value) ? ToText(value) : new ReadOnlySpan<char>(in value));

    public override string ToText(object value) => InvariantText.WellFormed(value.ToString()!);

    // JSON Schema counts a surrogate pair as one character, so the length alone would let it in.
    public override JsonObject ToJsonSchema() => new() { ["type"] = "string", ["minLength"] = 1, ["maxLength"] = 1, ["pattern"] = @"^[\u0000-\uFFFF]$" };

    protected override bool IsExact(string text) => text is [var only] && !char.IsSurrogate(only);

    protected override Failure? Read(string text, AttestOptions options, out char value) =>
        IsExact(text) ? Accept(text[0], out value) : Fail(text.Length == 0 ? Failure.Missing : Expected, out value);

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out char value) =>
        options.Exact ? Refuse(out value) : Read(InvariantText.OfToken(ref json), options, out value);
}
