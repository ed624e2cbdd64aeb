using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>A type that parses text and prints itself.</summary>
/// <param name="type">The type.</param>
/// <param name="parse">Gives null for text that it refuses.</param>
internal sealed class TextualScalar(Type type, Func<string, CultureInfo, object?> parse) : ParsableScalar(type)
{
    /// <summary>The text that a value gives of itself.</summary>
    public static string Print(object value) =>
        (value is IFormattable own ? own.ToString(null, CultureInfo.InvariantCulture) : value.ToString()) ?? "";

    public override Failure? FromText(string text, AttestOptions options, out object value) =>
        Read(options.Exact ? text : text.Trim(), options, out value);

    public override string ToText(object value) => InvariantText.WellFormed(Print(value));

    protected override Failure? Read(string text, AttestOptions options, out object value) =>
        Parse(text, options.Exact ? null : options.InputCulture, out value);

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out object value) =>
        options.Exact ? Refuse(out value) : Parse(InvariantText.OfToken(ref json), null, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value) =>
        Type.IsInstanceOfType(raw) ? Accept(raw, out value)
        : !options.Exact && InvariantText.Of(raw) is { } text ? Parse(text, null, out value)
        : Refuse(out value);

    private Failure? Parse(string text, CultureInfo? culture, out object value) =>
        parse(text, culture ?? CultureInfo.InvariantCulture) is { } read ? Accept(read, out value) : Refuse(out value);
}
