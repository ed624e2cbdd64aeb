using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>
    /// The text must be an address as a sign-up form takes it: ASCII, with a dot in the domain, and with no quoted name,
    /// comment or address literal. The key is <c>email</c>.
    /// </summary>
    public static TSelf Email<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new EmailRule());

    /// <summary>
    /// Does what <c>Email</c> does, and also takes letters, marks, digits and symbols of any script on both sides of
    /// the <c>@</c> (RFC 6531). The key is <c>email</c>.
    /// </summary>
    public static TSelf InternationalEmail<TSelf>(this IRuleChain<TSelf, string?> chain) =>
        chain.Satisfy(new InternationalEmailRule());

    internal sealed class InternationalEmailRule() : Rule<string>("email")
    {
        private static readonly EmailRule Plain = new();

        internal override bool IsPure => true;

        public override bool Test(string value) =>
            Ascii.IsValid(value) ? Plain.Test(value) : AsAscii(value) is { } ascii && Plain.Test(ascii);

        public override JsonObject ToJsonSchema() => new() { ["format"] = "idn-email" };

        /// <summary>
        /// An address that SMTP's limits treat alike: a letter for each byte of a name's other characters, and the
        /// domain in Punycode. Null if there is none.
        /// </summary>
        private static string? AsAscii(string address)
        {
            if (address.Length > 254 || address.Split('@') is not [var name, var domain]
                || !address.EnumerateRunes().All(IsVisible))
            {
                return null;
            }

            try
            {
                var letters = Encoding.UTF8.GetBytes(name).Select(unit => unit < 0x80 ? (char)unit : 'x');
                return $"{string.Concat(letters)}@{new IdnMapping { UseStd3AsciiRules = true }.GetAscii(domain)}";
            }
            catch (ArgumentException)
            {
                return null;
            }
        }

        /// <summary>Some scripts need the two joiners. A lone surrogate comes as the replacement character.</summary>
        private static bool IsVisible(Rune letter) => letter.IsAscii || letter.Value is 0x200C or 0x200D
            || (letter != Rune.ReplacementChar && !Rune.IsWhiteSpace(letter) && Rune.GetUnicodeCategory(letter)
                is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse
                    or UnicodeCategory.OtherNotAssigned));
    }

    internal sealed class EmailRule() : Rule<string>("email")
    {
        private const string Alphanumeric = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

        private static readonly SearchValues<char> NameLetters = SearchValues.Create(Alphanumeric + ".!#$%&'*+-/=?^_`{|}~");
        private static readonly SearchValues<char> DomainLetters = SearchValues.Create(Alphanumeric + ".-");

        internal override bool IsPure => true;

        // SMTP carries 254 characters, of which 64 before the @.
        public override bool Test(string value) =>
            value.Length <= 254 && value.IndexOf('@') is >= 1 and <= 64 and var at && IsName(value.AsSpan(0, at)) && IsDomain(value.AsSpan(at + 1));

        public override JsonObject ToJsonSchema() => new() { ["format"] = "email" };

        private static bool IsName(ReadOnlySpan<char> name) =>
            name[0] != '.' && name[^1] != '.' && !name.Contains("..", StringComparison.Ordinal) && !name.ContainsAnyExcept(NameLetters);

        internal static bool IsDomain(ReadOnlySpan<char> domain)
        {
            foreach (var range in domain.Split('.'))
            {
                if (domain[range] is [] or ['-', ..] or [.., '-'] or { Length: > 63 })
                {
                    return false;
                }
            }

            // A last label of digits would make it an IP address.
            var dot = domain.LastIndexOf('.');
            return dot > 0 && !domain.ContainsAnyExcept(DomainLetters) && HasNonDigit(domain[(dot + 1)..]);
        }

        private static bool HasNonDigit(ReadOnlySpan<char> label) => label.TrimStart("0123456789").Length > 0;
    }
}
