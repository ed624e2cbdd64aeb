using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Attestor.Fluent.Rules.Text;
using CsCheck;

namespace Attestor.Fluent.Tests.Rules;

public class RuleKeywordTests
{
    private enum Size { Small, [JsonStringEnumMemberName("xl")] Large }

    private enum Aliased { One = 1, Uno = One }

    private static (Rule Rule, string Keywords)[] Expressible =>
    [
        (On<int?>().Between(1, 5), """{ "minimum": 1, "maximum": 5 }"""),
        (On<decimal>().GreaterThan(0.5m), """{ "exclusiveMinimum": 0.5 }"""),
        (On<float>().LessThan(0.1f), """{ "exclusiveMaximum": 0.1 }"""),
        (On<ulong>().AtMost(ulong.MaxValue), """{ "maximum": 18446744073709551615 }"""),
        (On<double>().Between(0, double.PositiveInfinity), """{ "minimum": 0 }"""),
        (On<decimal>().MultipleOf(0.05m), """{ "multipleOf": 0.05 }"""),
        (On<decimal>().PrecisionScale(4, 2), """{ "multipleOf": 0.01, "exclusiveMinimum": -100, "exclusiveMaximum": 100 }"""),
        (On<string>().Length(1, 2), """{ "minLength": 1, "maxLength": 2 }"""),
        (On<string>().MaxLength(0), """{ "maxLength": 0 }"""),
        (On<string>().Email(), """{ "format": "email" }"""),
        (On<string>().OneOf("a", null, "b"), """{ "enum": ["a", "b"] }"""),
        (On<bool>().NotEqualTo(true), """{ "not": { "const": true } }"""),
        (On<int?>().NotDefault(), """{ "not": { "const": 0 } }"""),
        (On<int?>().Absent(), """{ "not": {} }"""),
        (On<DateOnly>().EqualTo(new DateOnly(2030, 1, 2)), """{ "const": "2030-01-02" }"""),
        (On<Size?>().EqualTo(Size.Large), """{ "const": "xl" }"""),
        (On<Size>().DefinedEnum(), """{ "enum": ["Small", "xl"] }"""),
        (On<Aliased>().EqualTo(Aliased.One), """{ "enum": ["One", "Uno"] }"""),
        (On<ImmutableArray<int>>().MinCount(1), """{ "minItems": 1 }"""),
        (On<Dictionary<string, int>>().MaxCount(3), """{ "maxProperties": 3 }"""),
        (On<string[]>().Unique(), """{ "uniqueItems": true }"""),
    ];

    private static Rule[] Inexpressible =>
    [
        On<string>().AtLeast("a"), On<DateOnly>().AtLeast(DateOnly.MinValue), On<Size>().AtMost(Size.Large), On<double>().MultipleOf(0.1),
        On<Guid>().EqualTo(Guid.Empty), On<DateTimeOffset>().EqualTo(DateTimeOffset.UnixEpoch), On<Size>().EqualTo((Size)9),
        On<string>().OneOf(["a"], StringComparer.OrdinalIgnoreCase), On<FileShare>().DefinedEnum(), On<DateOnly>().InPast(), On<string>().Url(),
        On<string[]>().Unique(text => text.Length), On<object[]>().Unique(), On<string>().Matches(new Regex("a", RegexOptions.IgnoreCase)),
    ];

    [Test]
    public void A_rule_gives_the_keywords_that_say_the_same()
    {
        foreach (var (rule, keywords) in Expressible)
        {
            rule.ToJsonSchema().ToJsonString().ShouldBe(JsonNode.Parse(keywords).ToJsonString());
        }
    }

    [Test]
    public void A_rule_that_keywords_would_change_gives_none() => Inexpressible.ShouldAllBe(rule => rule.ToJsonSchema() == null);

    [TestCase("[A-Z]{2}-[0-9]{1,}", "^[A-Z]{2}-[0-9]{1,}$")]
    [TestCase("^a+?$", "^a+?$")]
    [TestCase("a|ab", "^(?:a|ab)$")]
    [TestCase(@"\A(?<x>a|b)\-\#\z", "^(?:a|b)-#$")]
    [TestCase(@"\+\d{7}[\d.-]", @"^\+\p{Nd}{7}[\p{Nd}.-]$")]
    [TestCase(@"[^@]+@.*\$", @"^[^@]+@[^\n]*\$$")]
    [TestCase("a{,2}]", @"^a\{,2\}\]$")]
    [TestCase(".{2}", null)]
    [TestCase(@"\A?a", null)]
    [TestCase("(?i)a", null)]
    [TestCase(@"(a)\1", null)]
    [TestCase(@"\ba", null)]
    [TestCase("(?<=a)b", null)]
    [TestCase("[a-z-[b]]", null)]
    [TestCase(@"[\w-.]", null)]
    [TestCase(@"\p{IsGreek}", null)]
    [TestCase("a$\n", null)]
    [TestCase("😀+", null)]
    public void A_pattern_is_exported_only_if_its_meaning_carries_over(string pattern, string expected) =>
        PatternOf(On<string>().Matches(pattern)).ShouldBe(expected);

    [Test]
    public void An_exported_pattern_takes_the_same_texts()
    {
        string[] pieces = ["a", "1", "-", "^", "$", "|", "(", ")", "(?:", "[", "[^", "]", "*", "+", "?", "{2}", "{", ".", @"\d", @"\W", @"\s", @"\$", @"\\"];
        string[] texts = ["", "a", "aa", "1", "a1", "\u0661", "-", " ", "$", "]", "{", @"\", "a-", "^"];

        var exports = Gen.OneOf(pieces).Array[1, 6].Cases(5000).Select(parts => string.Concat(parts)).Where(IsPattern)
            .Select(pattern => (Whole: $@"\A(?:{pattern})\z", Exported: EcmaPattern.Of(new Regex(pattern))))
            .Where(pair => pair.Exported is not null)
            .ToList();

        exports.Count.ShouldBeGreaterThan(500);
        exports.Where(pair => texts.Any(text => Regex.IsMatch(text, pair.Whole) != Regex.IsMatch(text, pair.Exported))).ShouldBeEmpty();
    }

    [Test]
    public void The_pattern_of_NotBlank_has_the_same_white_space()
    {
        var pattern = new Regex(PatternOf(On<string>().NotBlank()));

        Enumerable.Range(0, 0x10000).Where(code => pattern.IsMatch($"{(char)code}") == char.IsWhiteSpace((char)code)).ShouldBeEmpty();
    }

    private static RuleCollector<T> On<T>() => new();

    private static string PatternOf(Rule rule) => (string)rule.ToJsonSchema()?["pattern"];

    private static bool IsPattern(string pattern)
    {
        try
        {
            return new Regex(pattern).ToString() == pattern;
        }
        catch (RegexParseException)
        {
            return false;
        }
    }
}
