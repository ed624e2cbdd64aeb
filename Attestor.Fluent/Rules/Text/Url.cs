using System.Globalization;

namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>
    /// The text must be an absolute URL with one of the <c>{schemes}</c>, by default http and https, and with no
    /// white space, control character or backslash. The key is <c>url</c>.
    /// </summary>
    /// <exception cref="SchemaException">A scheme is not just a name, such as <c>ftp</c>.</exception>
    public static TSelf Url<TSelf>(this IRuleChain<TSelf, string?> chain, params IEnumerable<string> schemes)
    {
        var names = schemes.ToImmutableArray();
        return names.All(Uri.CheckSchemeName)
            ? chain.Satisfy(new UrlRule(names.IsEmpty ? ["http", "https"] : names))
            : throw chain.Mistake("has Url with a scheme that is not a name. Write it without punctuation, as in Url(\"ftp\").");
    }

    // No JSON Schema: the format "uri" refuses what browsers send, such as https://münchen.example/?a[]=1.
    internal sealed class UrlRule(ImmutableArray<string> schemes) : Rule<string>("url", ("schemes", schemes))
    {
        private readonly bool takesHttp = schemes.Contains("http"), takesHttps = schemes.Contains("https");

        public override bool Test(string value) => IsPlain(value) || IsParsed(value);

        /// <summary>Recognizes the usual web address without a <see cref="Uri"/>, so that it passes with no allocation.</summary>
        private bool IsPlain(ReadOnlySpan<char> text)
        {
            var rest = takesHttps && text.StartsWith("https://") ? text[8..] : takesHttp && text.StartsWith("http://") ? text[7..] : [];
            var authority = rest.IndexOfAny('/', '?', '#') is >= 0 and var end ? rest[..end] : rest;
            var host = authority.IndexOf(':') is >= 0 and var colon ? authority[..colon] : authority;
            return host.Length <= 253 && EmailRule.IsDomain(host)
                && (host.Length == authority.Length || ushort.TryParse(authority[(host.Length + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out _))
                && IsPrintable(rest);
        }

        /// <summary>A loop, because the framework's search for a range boxes until the JIT has optimized it.</summary>
        private static bool IsPrintable(ReadOnlySpan<char> text)
        {
            foreach (var letter in text)
            {
                if (letter is < '!' or > '~' or '\\')
                {
                    return false;
                }
            }

            return true;
        }

        // Uri mends what it can: it trims, escapes spaces, turns backslashes around and reads /path as a file.
        internal bool IsParsed(string value) =>
            !value.Any(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter == '\\')
            && Uri.TryCreate(value, UriKind.Absolute, out var uri)
            && value.StartsWith(uri.Scheme + ":", StringComparison.OrdinalIgnoreCase)
            && value.Length > uri.Scheme.Length + 1
            && schemes.Contains(uri.Scheme, StringComparer.OrdinalIgnoreCase);
    }
}
