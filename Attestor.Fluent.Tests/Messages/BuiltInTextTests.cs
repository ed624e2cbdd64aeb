using System.Globalization;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Tests.Messages;

public class BuiltInTextTests
{
    private static IEnumerable<string> Translations => BuiltInTexts.Languages.Skip(1);

    [Test]
    public void Every_embedded_language_is_offered()
    {
        var embedded = typeof(Wording).Assembly.GetManifestResourceNames().Where(name => name.StartsWith("Texts.", StringComparison.Ordinal));

        embedded.ShouldBe(BuiltInTexts.Languages.Select(language => $"Texts.{language}.json"), ignoreOrder: true);
        BuiltInTexts.Languages.Count().ShouldBe(11);
    }

    [TestCaseSource(nameof(Translations))]
    public void A_translation_has_every_key_with_the_same_placeholders(string language)
    {
        Outline(language).ShouldBe(Outline("en"), ignoreOrder: true);
        TextsOf(language).Keys.Where(key => Requests.Of(key).In(language) == Requests.Of(key).In("en")).ShouldBeEmpty();
    }

    [Test]
    public void No_text_repeats_the_value() => Outline("en").ShouldAllBe(line => !line.Contains("{value}"));

    [Test]
    public void No_text_names_an_option()
    {
        string[] options = ["InputCulture", "TimeZone", "MaxDepth", "MaxItems", "MaxDocumentBytes", "MaxViolations"];
        var texts = BuiltInTexts.Languages
            .SelectMany(language => TextsOf(language).Keys.Select(key => Requests.Of(key).In(language)));

        texts.Where(text => options.Any(text.Contains)).ShouldBeEmpty();
    }

    [TestCase("de-AT", null, "amount ist erforderlich.")]
    [TestCase("pt-BR", "de", "amount requer um valor.")]
    [TestCase("zh-CN", null, "amount为必填项。")]
    [TestCase("zh", null, "amount为必填项。")]
    [TestCase("zh-TW", null, "amount is required.")]
    [TestCase("frr", null, "amount is required.")]
    [TestCase("", null, "amount is required.")]
    [TestCase("sv", "nl-BE", "amount is verplicht.")]
    [TestCase("sv", "fi", "amount is required.")]
    public void The_language_is_that_of_the_culture_or_of_the_fallback(string culture, string fallback, string expected) =>
        Requests.Of("required").In(culture, new() { FallbackCulture = fallback is null ? null : new(fallback) }).ShouldBe(expected);

    [Test]
    public void A_message_allocates_only_its_text()
    {
        var wording = new Wording(CultureInfo.InvariantCulture, new());
        var request = Requests.Of("between", ("min", 1m), ("max", 5m));
        var text = wording.Text(request);

        var start = GC.GetAllocatedBytesForCurrentThread();
        var copy = new string(text.AsSpan());
        var middle = GC.GetAllocatedBytesForCurrentThread();
        var again = wording.Text(request);

        (GC.GetAllocatedBytesForCurrentThread() - middle).ShouldBe(middle - start);
        again.ShouldBe(copy);
    }

    private static Dictionary<string, Template> TextsOf(string language) => BuiltInTexts.For(new(language), null);

    private static IEnumerable<string> Outline(string language) =>
        TextsOf(language).Select(text => text.Key + string.Concat(text.Value.Parts.ToArray().Select(part => part.Source).Order()));
}
