using System.Text.RegularExpressions;
using CsCheck;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Rules;

public class TextRuleTests
{
    [Test]
    public void NotBlank_refuses_null_and_any_white_space() =>
        Policy.For<string>().NotBlank().Passes("a", " a", "é", "\0").Fails("not_blank", null, "", " \t\r\n", "\u00a0\u0085\u3000");

    [Test]
    public void Length_is_in_code_points()
    {
        Policy.For<string>().MinLength(2).Passes("ab", "😀😀", "e\u0301", "\ud83d\ud83d").Fails("min_length", "", "a", "😀");
        Policy.For<string>().MaxLength(2).Passes("", "😀😀").Fails("max_length", "abc", "😀😀a", "\ude00\ud83da");
        Policy.For<string>().Length(0).Passes("").Fails("length", "a");
        Policy.For<string>().MinLength(int.MaxValue).Fails("min_length", "abc");
    }

    [Test]
    public void The_shortcuts_of_length_agree_with_counting_runes()
    {
        var texts = Gen.Char["a\ud83d\ude00"].Array[0, 10].Select(units => new string(units));

        foreach (var (text, min, room) in Gen.Select(texts, Gen.Int[0, 6], Gen.Int[0, 3]).Cases(2000))
        {
            var count = text.EnumerateRunes().Count();
            Policy.For<string>().Length(min, min + room).IsValid(text).ShouldBe(count >= min && count <= min + room);
        }
    }

    [Test]
    public void A_pattern_must_match_the_whole_text()
    {
        Policy.For<string>().Matches(@"\d+").Passes("123").Fails("matches", "123\n", "a1", "");
        Policy.For<string>().Matches(@"^\d+$").Passes("123").Fails("matches", "123\n");
        Policy.For<string>().Matches("a|ab").Passes("a", "ab").Fails("matches", "abc", "aab");
        Policy.For<string>().Matches("").Passes("").Fails("matches", "\n");
        Policy.For<string>().Matches("(?x) a b # comment").Passes("ab").Fails("matches", "abc");
        Policy.For<string>().Matches("a #b").Passes("a #b").Fails("matches", "a");
        Policy.For<string>().Matches(@"(?=.*\d)(\w)\1.*").Passes("aa1").Fails("matches", "ab1", "aab");
    }

    [TestCase("a|ab", RegexOptions.Compiled, "ab", "abc")]
    [TestCase("^a$", RegexOptions.Multiline, "a", "a\na")]
    [TestCase("a b # comment", RegexOptions.IgnorePatternWhitespace, "ab", "abc")]
    [TestCase("a+?", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking, "AA", "Ab")]
    [TestCase("b|ab", RegexOptions.RightToLeft, "ab", "cab")]
    [TestCase(@"\d", RegexOptions.ECMAScript, "1", "\u0661")]
    public void A_given_regex_keeps_its_options_and_must_match_the_whole_text(string pattern, RegexOptions options, string good, string bad) =>
        Policy.For<string>().Matches(new Regex(pattern, options)).Passes(good).Fails("matches", bad);

    [Test]
    public void Nested_repetition_is_answered_without_backtracking() =>
        Policy.For<string>().Matches("(a+)+b").Fails("matches", new string('a', 10_000));

    [Test]
    public void A_pattern_that_must_backtrack_times_out_and_Not_does_not_forgive_it()
    {
        Policy<string> policy = Policy.For<string>().Matches(@"(a|aa)+\1b");
        var text = new string('a', 200) + "cb";

        policy.Fails("timeout", text);
        policy.Not().IsValid(text).ShouldBeFalse();
    }

    [Test]
    public void A_bad_setting_is_a_mistake()
    {
        IsMistake(() => Policy.For<string>().MinLength(-1), "zero or more");
        IsMistake(() => Policy.For<string>().Length(3, 2), "smaller bound first");
        IsMistake(() => Policy.For<string>().Matches("a)(b"), "not a regular expression");
        IsMistake(() => Policy.For<string>().Url("https://"), "without punctuation");
    }
}
