using System.Globalization;
using System.Text;

namespace Attestor.Fluent.Tests.Messages;

public class MessageCatalogTests
{
    private const string Texts = """
        // Comments and trailing commas are part of the format.
        {
          "en": { "a": "en", "b": "en", "c": "en", "nested": { "deep.er": "{0} of {1:N1} {name}" }, },
          "de": { "a": "de", "b": "de" },
          "DE_at": { "a": "at" },
          "zh-Hans": { "a": "hans" },
          "fr": { "c": "fr" },
        }
        """;

    private DirectoryInfo folder;

    [SetUp]
    public void CreateFolder() => folder = Directory.CreateTempSubdirectory();

    [TearDown]
    public void DeleteFolder() => folder.Delete(recursive: true);

    [TestCase("de-AT", null, "at de en")]
    [TestCase("de-CH", null, "de de en")]
    [TestCase("zh-CN", null, "hans en en")]
    [TestCase("zh-TW", null, "en en en")]
    [TestCase("", null, "en en en")]
    [TestCase("de-AT", "fr-CA", "at de fr")]
    [TestCase("sv", "fr", "en en fr")]
    public void A_text_falls_back_through_parents_to_the_fallback_culture(string culture, string fallback, string expected)
    {
        var catalog = MessageCatalog.FromJson(Texts, fallback is null ? null : new(fallback));
        CultureInfo.CurrentUICulture = new(culture);

        $"{catalog["a"]} {catalog["b"]} {catalog["c"]}".ShouldBe(expected);
    }

    [Test]
    [SetCulture("de")]
    [SetUICulture("de")]
    public void It_behaves_as_any_localizer()
    {
        var catalog = MessageCatalog.FromJson(Texts);

        catalog["nested.deep.er", 1, 2].Value.ShouldBe("1 of 2,0 {name}");
        (catalog["nested"].Value, catalog["nested"].ResourceNotFound, catalog["a"].ResourceNotFound).ShouldBe(("nested", true, false));
        catalog.GetAllStrings(false).Select(text => text.Name).ShouldBe(["a", "b"]);
        catalog.GetAllStrings(true).Take(3).Select(text => text.Value).ShouldBe(["de", "de", "en"]);
    }

    [TestCase("", "line 1, column 1")]
    [TestCase("[]", "line 1, column 1: A catalog is a JSON object")]
    [TestCase("{\n  \"en\": { \"é\": \"é\" \"b\": \"\" } }", "line 2, column 20")]
    [TestCase("{ \"en\": {} } x", "line 1, column 14")]
    [TestCase("{ \"en\": { \"a\": { \"b\": 1 } } }", "line 1, column 23: 'a.b' is neither")]
    [TestCase("{ \"en\": { \"a.b\": \"\",\r\n\"a\": { \"b\": \"\" } } }", "line 2, column 8: 'a.b' already has a text")]
    [TestCase("{ \"attestor\": { \"errors\": {} } }", "line 1, column 3: A culture")]
    [TestCase("{ \"en\": { \"a\": \"\\ud800\" } }", "line 1, column 16")]
    public void An_error_names_its_place(string json, string expected) =>
        Should.Throw<FormatException>(() => MessageCatalog.FromJson(json)).Message.ShouldContain(expected);

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    [TestCase("utf-32")]
    public void A_file_may_have_a_byte_order_mark(string encoding) =>
        MessageCatalog.FromFile(Write("texts.json", """{ "en": { "a": "é😀" } }""", Encoding.GetEncoding(encoding)))["a"].Value.ShouldBe("é😀");

    [Test]
    public void A_file_in_another_encoding_is_refused_and_not_garbled()
    {
        var path = Write("de.json", """{ "a": "größer" }""", Encoding.Latin1);

        Should.Throw<FormatException>(() => MessageCatalog.FromFile(path)).Message.ShouldStartWith($"{path}, line 1, column 11: This is not UTF-8");
    }

    [Test]
    [SetUICulture("de-AT")]
    public void A_folder_merges_files_of_both_shapes()
    {
        Write("all.json", """{ "en": { "a": "en", "d": "en" } }""");
        Write("de.json", """{ "de": { "a": "de" } }""");
        Write("errors.de.json", """{ "b": "de" }""");
        Write("de-AT.JSON", """{ "attestor": { "c": "at" } }""");
        Write("notes.txt", "not JSON");

        var catalog = MessageCatalog.FromFolder(folder.FullName);

        $"{catalog["a"]} {catalog["b"]} {catalog["attestor.c"]} {catalog["d"]}".ShouldBe("de de at en");
    }

    [Test]
    public void A_folder_with_no_catalog_or_with_a_text_twice_is_refused()
    {
        Should.Throw<FileNotFoundException>(() => MessageCatalog.FromFolder(folder.FullName));

        Write("a.en.json", """{ "a": "one" }""");
        var second = Write("b.en.json", """{ "a": "two" }""");

        Should.Throw<FormatException>(() => MessageCatalog.FromFolder(folder.FullName)).Message.ShouldStartWith($"{second}, line 1, column 3");
    }

    private string Write(string name, string text, Encoding encoding = null)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text, encoding ?? new UTF8Encoding(false));
        return path;
    }
}
