using System.Text.Json.Nodes;

namespace Attestor.Fluent;

// IPAddress.TryParse is of no use here: it also takes "127.1", octal, brackets, ports and zones.
public static partial class TextRules
{
    /// <summary>The text must be four decimal numbers up to 255, with dots between them and no leading zeros. The key is <c>ipv4</c>.</summary>
    public static TSelf IPv4<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new IPv4Rule());

    /// <summary>The text must be an IPv6 address, with no brackets, zone or prefix length. The key is <c>ipv6</c>.</summary>
    public static TSelf IPv6<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new IPv6Rule());

    internal sealed class IPv4Rule() : Rule<string>("ipv4")
    {
        internal override bool IsPure => true;

        public static bool IsAddress(ReadOnlySpan<char> text)
        {
            var count = 0;
            foreach (var range in text.Split('.'))
            {
                var part = text[range];
                if (++count > 4 || part is [] or ['0', _, ..] or { Length: > 3 } || !part.TrimStart("0123456789").IsEmpty
                    || (part.Length == 3 && part.CompareTo("255", StringComparison.Ordinal) > 0))
                {
                    return false;
                }
            }

            return count == 4;
        }

        public override bool Test(string value) => IsAddress(value);

        public override JsonObject ToJsonSchema() => new() { ["format"] = "ipv4" };
    }

    internal sealed class IPv6Rule() : Rule<string>("ipv6")
    {
        internal override bool IsPure => true;

        public override bool Test(string value) => value.IndexOf("::", StringComparison.Ordinal) is >= 0 and var gap
            ? Groups(value.AsSpan(0, gap), isLast: false) + Groups(value.AsSpan(gap + 2), isLast: true) < 8
            : Groups(value, isLast: true) == 8;

        public override JsonObject ToJsonSchema() => new() { ["format"] = "ipv6" };

        /// <summary>How many groups of 16 bits the text spells; null if it has anything else.</summary>
        private static int? Groups(ReadOnlySpan<char> text, bool isLast)
        {
            if (text.IsEmpty)
            {
                return 0;
            }

            var count = 0;
            foreach (var range in text.Split(':'))
            {
                var group = text[range];
                if (group.Length is < 1 or > 4 || !group.TrimStart("0123456789abcdefABCDEF").IsEmpty)
                {
                    return isLast && range.End.Value == text.Length && IPv4Rule.IsAddress(group) ? count + 2 : null;
                }

                count++;
            }

            return count;
        }
    }
}
