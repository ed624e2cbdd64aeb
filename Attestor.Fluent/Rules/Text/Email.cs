using System.Buffers;
using System.Text.Json.Nodes;

namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>
    /// The text must be an address as a sign-up form takes it: ASCII, with a dot in the domain, and with no quoted name,
    /// comment or address literal. The key is <c>email</c>.
    /// </summary>
    public static TSelf Email<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new EmailRule());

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
