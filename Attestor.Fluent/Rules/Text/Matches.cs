using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;
using Attestor.Fluent.Rules.Text;

namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>
    /// The whole text must match <c>{pattern}</c>. The key is <c>matches</c>. A pattern that needs backtracking
    /// gets 250 ms, after which the violation is <c>timeout</c>; any other runs in linear time.
    /// </summary>
    /// <exception cref="SchemaException">The pattern is not a regular expression.</exception>
    public static TSelf Matches<TSelf>(this IRuleChain<TSelf, string?> chain, [StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
    {
        Regex regex;
        try
        {
            // Parsed alone first, because a pattern such as "a)(b" would be mended by the group that anchors it.
            regex = new(pattern);
        }
        catch (ArgumentException error)
        {
            throw chain.Mistake($"has Matches with a pattern that is not a regular expression. Correct it: {error.Message}");
        }

        return chain.Matches(regex);
    }

    /// <summary>
    /// The whole text must match the <c>{pattern}</c> of <paramref name="regex"/>, under its options. The key is <c>matches</c>.
    /// A pattern that needs backtracking gets 250 ms, or its own time-out if that is shorter, after which the violation is <c>timeout</c>.
    /// </summary>
    public static TSelf Matches<TSelf>(this IRuleChain<TSelf, string?> chain, Regex regex)
    {
        ArgumentNullException.ThrowIfNull(regex);
        return chain.Satisfy(new MatchesRule(regex));
    }

    internal sealed class MatchesRule(Regex given) : Rule<string>("matches", ("pattern", given.ToString()))
    {
        private readonly Regex whole = Anchored(given);

        public override bool Test(string value) => Check(value, AttestOptions.Default).IsValid;

        public override Verdict Check(string value, AttestOptions options)
        {
            try
            {
                return whole.IsMatch(value) ? Verdict.Valid : Failed;
            }
            catch (RegexMatchTimeoutException)
            {
                return new(Failure.Unfinished("timeout"));
            }
        }

        public override JsonObject? ToJsonSchema() => Keywords.Of(("pattern", EcmaPattern.Of(given)));

        private static Regex Anchored(Regex regex)
        {
            // The line break ends a trailing # comment. If there is none, (?x) makes the line break mean nothing.
            var pattern = $"\\A(?:{regex}(?x)\n)\\z";
            var options = regex.Options | RegexOptions.CultureInvariant;
            if ((options & (RegexOptions.RightToLeft | RegexOptions.ECMAScript)) == 0)
            {
                try
                {
                    return new(pattern, (options & ~RegexOptions.Compiled) | RegexOptions.NonBacktracking, Regex.InfiniteMatchTimeout);
                }
                catch (NotSupportedException)
                {
                    // Only the engine knows what it takes: no lookarounds, no back-references, no automaton above its size limit.
                }
            }

            var limit = TimeSpan.FromMilliseconds(250);
            var timeout = regex.MatchTimeout > TimeSpan.Zero && regex.MatchTimeout < limit ? regex.MatchTimeout : limit;
            return new(pattern, options & ~RegexOptions.NonBacktracking, timeout);
        }
    }
}
