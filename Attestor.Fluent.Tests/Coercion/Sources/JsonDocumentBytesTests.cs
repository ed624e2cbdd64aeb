using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class JsonDocumentBytesTests
{
    private static readonly AttestOptions Defaults = new();

    internal static string Describe(Failure failure) =>
        failure.Key == "malformed" ? $"!{failure.Arguments.ToDictionary()["line"]}:{failure.Arguments.ToDictionary()["column"]}" : $"!{failure.Key}";

    [TestCaseSource(typeof(PieceStream), nameof(PieceStream.Encodings))]
    public async Task Every_encoding_gives_the_same_bytes_from_every_source(string encoding, bool hasMark)
    {
        foreach (var text in new[] { "", "1", "{}", $"\"{string.Concat(Enumerable.Repeat("aÄ€😀", 5_000))}\"" })
        {
            var bytes = PieceStream.Encode(text, encoding, hasMark);

            Read(JsonDocumentBytes.FromText(hasMark ? '\uFEFF' + text : text, Defaults)).ShouldBe(text);
            Read(JsonDocumentBytes.FromBytes(bytes, Defaults)).ShouldBe(text);
            Read(JsonDocumentBytes.FromStream(new PieceStream(bytes, 3), Defaults)).ShouldBe(text);
            Read(await JsonDocumentBytes.FromStreamAsync(new PieceStream(bytes, 1), Defaults, default)).ShouldBe(text);
            JsonDocumentBytes.IsPlainUtf8(bytes).ShouldBe(encoding == "utf-8" && !hasMark && text.Length > 1);
        }
    }

    [TestCaseSource(typeof(PieceStream), nameof(PieceStream.Encodings))]
    public void The_size_limit_counts_utf8_bytes_without_the_mark(string encoding, bool hasMark)
    {
        var bytes = PieceStream.Encode("\"Ä\"", encoding, hasMark);

        Read(JsonDocumentBytes.FromBytes(bytes, new() { MaxDocumentBytes = 4 })).ShouldBe("\"Ä\"");
        Read(JsonDocumentBytes.FromBytes(bytes, new() { MaxDocumentBytes = 3 })).ShouldBe("!too_large");
    }

    [TestCase(2, "!too_large")]
    [TestCase(3, "!too_large")]
    [TestCase(4, "\"Ä\"")]
    [TestCase(int.MaxValue, "\"Ä\"")]
    public void Text_has_the_same_size_limit(int limit, string expected) =>
        Read(JsonDocumentBytes.FromText("\"Ä\"", new() { MaxDocumentBytes = limit })).ShouldBe(expected);

    [Test]
    public void Reading_stops_just_past_the_limit_and_leaves_the_stream_open()
    {
        using var stream = new PieceStream(new string(' ', 100_000));

        Read(JsonDocumentBytes.FromStream(stream, new() { MaxDocumentBytes = 100 })).ShouldBe("!too_large");

        stream.Position.ShouldBe(101);
    }

    [TestCase(0xD800, "\"]")]
    [TestCase(0xDC00, "\"]")]
    [TestCase(0xD800, "")]
    public void A_lone_surrogate_is_malformed_where_it_stands(int surrogate, string tail)
    {
        var text = $"[\n\"😀{(char)surrogate}{tail}";

        Read(JsonDocumentBytes.FromText(text, Defaults)).ShouldBe("!2:3");
        Read(JsonDocumentBytes.FromBytes(MemoryMarshal.AsBytes(text.AsSpan()), Defaults)).ShouldBe("!2:3");
    }

    [Test]
    public void Half_a_code_unit_at_the_end_is_malformed() =>
        Read(JsonDocumentBytes.FromBytes([.. Encoding.Unicode.GetBytes("{}"), 0x20], Defaults)).ShouldBe("!1:3");

    [Test]
    public void Invalid_utf8_is_left_for_the_parser_to_find()
    {
        using var document = JsonDocumentBytes.FromBytes([0xEF, 0xBB, 0xBF, 0x22, 0xFF, 0x22], Defaults);

        document.Utf8.ToArray().ShouldBe([0x22, 0xFF, 0x22]);
    }

    [TestCase("{\"Ä😀\": x}", 1, 1, "!1:8")]
    [TestCase("{\"Ä😀\": x}", 7, 3, "!7:10")]
    [TestCase("{\r\n\"Ä\":\n  \"€\" x}", 7, 3, "!9:7")]
    public void A_readers_error_is_placed_in_characters_from_one(string json, long line, long column, string expected)
    {
        var bytes = Encoding.UTF8.GetBytes(json);
        var error = Assert.Catch<JsonException>(() => JsonDocument.Parse(bytes));

        Describe(JsonPosition.Malformed(bytes, error, line, column)).ShouldBe(expected);
    }

    private static string Read(JsonDocumentBytes document)
    {
        using (document)
        {
            return document.Failure is { } failure ? Describe(failure) : Encoding.UTF8.GetString(document.Utf8);
        }
    }
}
