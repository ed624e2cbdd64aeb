using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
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
    public static TSelf Matches<TSelf>(
        this IRuleChain<TSelf, string?> chain, [StringSyntax(StringSyntaxAttribute.Regex)] string pattern) =>
        chain.Matches(chain.Parsed(nameof(Matches), pattern));

    /// <summary>
    /// The whole text must match the <c>{pattern}</c> of <paramref name="regex"/>, under its options. The key is <c>matches</c>.
    /// A pattern that needs backtracking gets 250 ms, or its own time-out if that is shorter, after which the violation is <c>timeout</c>.
    /// </summary>
    public static TSelf Matches<TSelf>(this IRuleChain<TSelf, string?> chain, Regex regex)
    {
        ArgumentNullException.ThrowIfNull(regex);
        return chain.Satisfy(new MatchesRule(regex));
    }

    /// <summary>
    /// Some part of the text must match <c>{pattern}</c>. The key is <c>contains_match</c>. It takes time as
    /// <c>Matches</c> does.
    /// </summary>
    /// <exception cref="SchemaException">The pattern is not a regular expression.</exception>
    public static TSelf ContainsMatch<TSelf>(
        this IRuleChain<TSelf, string?> chain, [StringSyntax(StringSyntaxAttribute.Regex)] string pattern) =>
        chain.ContainsMatch(chain.Parsed(nameof(ContainsMatch), pattern));

    /// <summary>
    /// Some part of the text must match the <c>{pattern}</c> of <paramref name="regex"/>, under its options. The key is
    /// <c>contains_match</c>. It takes time as <c>Matches</c> does.
    /// </summary>
    public static TSelf ContainsMatch<TSelf>(this IRuleChain<TSelf, string?> chain, Regex regex)
    {
        ArgumentNullException.ThrowIfNull(regex);
        return chain.Satisfy(new MatchesRule(regex, isWhole: false));
    }

    /// <summary>
    /// A pattern is parsed alone, as one such as "a)(b" would be mended by the group that anchors it.
    /// </summary>
    private static Regex Parsed<TSelf>(this IRuleChain<TSelf, string?> chain, string verb, string pattern)
    {
        try
        {
            return new(pattern);
        }
        catch (ArgumentException error)
        {
            throw chain.Mistake(
                $"has {verb} with a pattern that is not a regular expression. Correct it: {error.Message}");
        }
    }

    internal sealed class MatchesRule(Regex given, bool isWhole = true)
        : Rule<string>(isWhole ? "matches" : "contains_match", ("pattern", given.ToString()))
    {
        // The line break ends a trailing # comment. If there is none, (?x) makes the line break mean nothing.
        private readonly Regex bounded = Bounded(given, isWhole ? $"\\A(?:{given}(?x)\n)\\z" : given.ToString());

        public override bool Test(string value) => Check(value, AttestOptions.Default).IsValid;

        public override Verdict Check(string value, AttestOptions options)
        {
            try
            {
                return bounded.IsMatch(value) ? Verdict.Valid : Failed;
            }
            catch (RegexMatchTimeoutException)
            {
                return new(Failure.Unfinished("timeout"));
            }
        }

        public override JsonObject? ToJsonSchema() => Keywords.Of(("pattern", EcmaPattern.Of(given, isWhole)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            (given.Options
                & ~(RegexOptions.Compiled | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)) != 0
                ? terms.Refuse("A query cannot pass on the options of a pattern. Write them into it, as in (?i).")
                : terms.InDatabaseMeaning(
                    "Databases have other dialects of regular expressions.", () => IsMatch(value));

        private Expression IsMatch(Expression value)
        {
            // The look-ahead keeps $ from matching before a last line break.
            var pattern = isWhole ? $@"^(?:{given})$(?!\n)" : given.ToString();
            return QueryTerms.Apply((string text) => Regex.IsMatch(text, pattern), value);
        }

        private static Regex Bounded(Regex regex, string pattern)
        {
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
