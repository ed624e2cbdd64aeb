using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>
/// Bytes as base64. An empty string is no bytes, or output would not read back. Other blank text, and an empty field
/// of a form, is <see cref="Failure.Missing"/>.
/// </summary>
internal sealed partial class BytesScalar<T>(Func<byte[], T> wrap) : SpelledScalar<T>(Failures.Invalid("invalid_format.base64"))
{
    // The last character before the padding must leave no bits over.
    private const string Pattern = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/][AQgw]==|[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=)?$";

    public override bool TakesBlank => true;

    /// <summary>A space is likely a plus sign that a query string lost, and skipping it would shift every later bit.</summary>
    [GeneratedRegex(@"\A(?>[A-Za-z0-9+/\r\n]*)={0,2}\z|\A(?>[A-Za-z0-9_-]*)={0,2}\z")]
    private static partial Regex Alphabet { get; }

    public override void Write(Utf8JsonWriter json, T value) => json.WriteBase64StringValue(BytesOf(value).Span);

    public override string ToText(object value) => Convert.ToBase64String(BytesOf(value).Span);

    public override JsonObject ToJsonSchema() => new() { ["type"] = "string", ["contentEncoding"] = "base64", ["pattern"] = Pattern };

    protected override bool IsExact(string text) => text.Length % 4 == 0 && !text.Any(c => c is '-' or '_' || char.IsWhiteSpace(c));

    protected override Failure? Read(string text, AttestOptions options, out T value)
    {
        if (text.Length == 0)
        {
            return Fail(Failure.Missing, out value);
        }

        // The decoder of the URL alphabet is the one that does without padding.
        var digits = text.Replace('+', '-').Replace('/', '_');
        var bytes = new byte[Base64Url.GetMaxDecodedLength(digits.Length)];
        return Alphabet.IsMatch(text) && Base64Url.DecodeFromChars(digits, bytes, out _, out var length) == OperationStatus.Done
            ? Accept(wrap(length == bytes.Length ? bytes : bytes[..length]), out value)
            : Refuse(out value);
    }

    protected override Failure? FromString(string text, AttestOptions options, out T value) =>
        text.Length == 0 ? Accept(wrap([]), out value) : FromText(text, options, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out T value) => raw switch
    {
        T same => Accept(same, out value),
        byte[] or Memory<byte> or ReadOnlyMemory<byte> => Accept(wrap(BytesOf(raw).ToArray()), out value),
        _ => Refuse(out value),
    };

    private static ReadOnlyMemory<byte> BytesOf<TBytes>(TBytes value) => value switch
    {
        byte[] array => array,
        Memory<byte> memory => memory,
        ReadOnlyMemory<byte> memory => memory,
        _ => throw new InvalidCastException(),
    };
}
