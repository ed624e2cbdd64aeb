using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A scalar that has one spelling for output and <c>Exact</c>, and others that people use. By default it is a JSON string.</summary>
internal abstract class SpelledScalar<T>(Failure expected) : Scalar<T>
{
    /// <summary>The length of the longest text that <see cref="TryReadUsual"/> is asked about.</summary>
    protected const int UsualLength = 96;

    public sealed override Failure Expected => expected;

    /// <summary>Whether output is a JSON string, so that <c>Exact</c> takes one.</summary>
    protected virtual bool IsQuoted => true;

    public override Failure? FromText(string text, AttestOptions options, out T value) =>
        TryReadUsualText(text, options, out value) ? null : FromAnyText(text, options, out value);

    /// <summary>Reads text without the shortcut for usual spellings, which must agree with this.</summary>
    public Failure? FromAnyText(string text, AttestOptions options, out T value) =>
        options.Exact && !IsExact(text) ? Refuse(out value) : Read(text.Trim(), options, out value);

    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value)
    {
        if (json.TokenType != JsonTokenType.String)
        {
            return FromBareToken(ref json, options, out value);
        }

        var mayBeUsual = json.ValueSpan.Length <= UsualLength && !json.ValueIsEscaped && (!options.Exact || IsQuoted);
        return mayBeUsual && TryReadUsual(json.ValueSpan, options, out value)
            ? null
            : FromString(json.GetString()!, options, out value);
    }

    public sealed override Failure? FromValue(object raw, AttestOptions options, out T value) =>
        raw is string text ? FromString(text, options, out value) : FromTyped(raw, options, out value);

    public override void Write(Utf8JsonWriter json, T value) => json.WriteStringValue(ToText(value!));

    protected static JsonObject StringSchema(string keyword, JsonNode value) => new() { ["type"] = "string", [keyword] = value };

    protected static Failure? Accept(T read, out T value)
    {
        value = read;
        return null;
    }

    protected static Failure Fail(Failure failure, out T value)
    {
        value = default!;
        return failure;
    }

    protected Failure Refuse(out T value) => Fail(expected, out value);

    /// <summary>Reads a usual spelling from UTF-8 without allocating; false if it needs a closer look.</summary>
    protected virtual bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out T value)
    {
        value = default!;
        return false;
    }

    /// <inheritdoc cref="TryReadUsual"/>
    protected bool TryReadUsualText(string text, AttestOptions options, out T value)
    {
        Span<byte> bytes = stackalloc byte[UsualLength];
        value = default!;
        return Ascii.FromUtf16(text, bytes, out var length) == OperationStatus.Done
            && TryReadUsual(bytes[..length], options, out value);
    }

    /// <summary>Whether the text has the shape that output uses. It is still read, which may fail.</summary>
    protected abstract bool IsExact(string text);

    /// <summary>Reads trimmed text in any accepted spelling.</summary>
    protected abstract Failure? Read(string text, AttestOptions options, out T value);

    /// <summary>Reads a JSON string or a .NET string.</summary>
    protected virtual Failure? FromString(string text, AttestOptions options, out T value) =>
        options.Exact && !IsQuoted ? Refuse(out value) : FromText(text, options, out value);

    /// <summary>Reads a JSON number, true or false.</summary>
    protected virtual Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out T value) => Refuse(out value);

    /// <summary>Reads any .NET value but a string.</summary>
    protected virtual Failure? FromTyped(object raw, AttestOptions options, out T value) => raw is T same ? Accept(same, out value) : Refuse(out value);
}
