using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>The built-in rules for text. All but <c>NotBlank</c> pass null.</summary>
public static partial class TextRules
{
    /// <summary>The text must not be null, empty or only white space. The key is <c>not_blank</c>.</summary>
    public static TSelf NotBlank<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new NotBlankRule());

    internal sealed class NotBlankRule(string key = "not_blank") : Rule<string>(key, ArgumentList.Empty)
    {
        internal override bool RejectsNull => true;

        internal override bool IsPure => true;

        internal override StaticTest StaticTest => new(IsNotBlank);

        public override bool Test(string value) => IsNotBlank(value);

        internal override Expression ToQuery(Expression value, QueryTerms terms) => terms.HasText(value);

        // Not \S: ECMA-262 counts U+FEFF as white space, and U+0085 not.
        public override JsonObject ToJsonSchema() =>
            new() { ["pattern"] = @"[^\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]" };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool IsNotBlank(string value) =>
            value is [> ' ' and <= '~', ..] || !string.IsNullOrWhiteSpace(value);
    }
}
