using System.Text.Json.Nodes;

namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>The text must be a UUID of any version, as 8-4-4-4-12 hexadecimal digits in either case. The key is <c>uuid</c>.</summary>
    public static TSelf Uuid<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new UuidRule());

    internal sealed class UuidRule() : Rule<string>("uuid")
    {
        internal override bool IsPure => true;

        // Guid.TryParseExact also takes white space, "+" and "0x".
        public override bool Test(string value)
        {
            var fits = value.Length == 36;
            for (var i = 0; fits && i < value.Length; i++)
            {
                fits = i is 8 or 13 or 18 or 23 ? value[i] == '-' : char.IsAsciiHexDigit(value[i]);
            }

            return fits;
        }

        public override JsonObject ToJsonSchema() => new() { ["format"] = "uuid" };
    }
}
