using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>An absolute URI or a relative reference.</summary>
internal sealed partial class UriScalar() : SpelledScalar<Uri>(Failures.Invalid("invalid_format.uri"))
{
    /// <summary>What a URI holds only in escaped form.</summary>
    [GeneratedRegex("""[\s\p{Cc}<>"{}|\\^`]|%(?![0-9A-Fa-f]{2})""")]
    private static partial Regex Unescaped { get; }

    public override string ToText(object value)
    {
        var uri = (Uri)value;
        var text = uri.OriginalString;
        if (uri.IsAbsoluteUri && !(HasScheme(uri) && IsExact(text)))
        {
            text = uri.AbsoluteUri;
        }

        return text.Length > 0
            ? Unescaped.Replace(InvariantText.WellFormed(text), match => Uri.EscapeDataString(match.Value))
            : throw new ArgumentException("An empty URI would be read back as no value. Store null instead.");
    }

    public override JsonObject ToJsonSchema() => StringSchema("format", "iri-reference");

    protected override bool IsExact(string text) => !Unescaped.IsMatch(text);

    // Uri takes any sentence for a relative reference, and a Windows path for a file URI.
    protected override Failure? Read(string text, AttestOptions options, out Uri value) =>
        Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out var uri)
        && (uri.IsAbsoluteUri ? HasScheme(uri) && !text.Any(char.IsControl) : IsExact(text) && !StartsLikeAScheme(text))
            ? Accept(uri, out value)
            : Refuse(out value);

    private static bool HasScheme(Uri uri) => uri.OriginalString.StartsWith(uri.Scheme + ":", StringComparison.OrdinalIgnoreCase);

    private static bool StartsLikeAScheme(string text) => text.AsSpan().IndexOfAny(":/?#") is >= 0 and var at && text[at] == ':';
}
