using System.Buffers;
using System.Buffers.Text;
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

    public override void Write(Utf8JsonWriter json, Guid value) => json.WriteStringValue(value);

    public override string ToText(object value) => value.ToString()!;

    public override JsonObject ToJsonSchema() => StringSchema("format", "uuid");

    protected override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out Guid value) =>
        Utf8Parser.TryParse(text, out value, out var length, 'D') && length == text.Length;

    protected override bool IsExact(string text) => text.Length == 36 && !text.AsSpan().ContainsAnyExcept(Characters);

    protected override Failure? Read(string text, AttestOptions options, out Guid value)
    {
        var digits = text.AsSpan(text.StartsWith(Urn, StringComparison.OrdinalIgnoreCase) ? Urn.Length : 0);
        return !digits.ContainsAnyExcept(Characters) && Guid.TryParse(digits, out value) ? null : Refuse(out value);
    }
}
