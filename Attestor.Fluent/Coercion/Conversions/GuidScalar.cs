using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A UUID, with or without hyphens, brackets or the prefix of its URN.</summary>
internal sealed class GuidScalar() : SpelledScalar<Guid>(Failures.Invalid("invalid_format.uuid"))
{
    private const string Urn = "urn:uuid:";

    // Guid.TryParse alone also takes a sign or "0x" in place of digits.
    private static readonly SearchValues<char> Characters = SearchValues.Create("0123456789abcdefABCDEF-{}()");

    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out Guid value) =>
        json.TokenType == JsonTokenType.String && json.TryGetGuid(out value) ? null : base.FromJson(ref json, options, out value);

    public override void WriteJson(Utf8JsonWriter json, object value) => json.WriteStringValue((Guid)value);

    public override string ToText(object value) => value.ToString()!;

    public override JsonObject ToJsonSchema() => StringSchema("format", "uuid");

    protected override bool IsExact(string text) => text.Length == 36 && !text.AsSpan().ContainsAnyExcept(Characters);

    protected override Failure? Read(string text, AttestOptions options, out Guid value)
    {
        var digits = text.AsSpan(text.StartsWith(Urn, StringComparison.OrdinalIgnoreCase) ? Urn.Length : 0);
        return !digits.ContainsAnyExcept(Characters) && Guid.TryParse(digits, out value) ? null : Refuse(out value);
    }
}
