using System.Text;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class StreamTests
{
    private const string Good = """{"sku":"Ä😀","unitPrice":2.5}""";
    private static readonly Line Expected = new("Ä😀", 2.5m);

    [TestCaseSource(typeof(PieceStream), nameof(PieceStream.Encodings))]
    public async Task Every_encoding_gives_the_same_entity(string encoding, bool hasMark)
    {
        var bytes = PieceStream.Encode(Good, encoding, hasMark);
        var stream = new PieceStream(bytes, 1);

        Orders.Lines.ParseJson(bytes).Value.ShouldBe(Expected);
        Orders.Lines.ParseJson(new PieceStream(bytes, 1)).Value.ShouldBe(Expected);
        (await Orders.Lines.ParseJsonRecordsAsync(new PieceStream(bytes, 1)).SingleAsync()).Report.Value.ShouldBe(Expected);
        (await Orders.Lines.ParseJsonAsync(stream)).Value.ShouldBe(Expected);
        stream.CanRead.ShouldBeTrue();
    }

    [TestCaseSource(typeof(PieceStream), nameof(PieceStream.Encodings))]
    public async Task Joined_files_of_lines_may_each_have_a_byte_order_mark(string encoding, bool hasMark)
    {
        var file = PieceStream.Encode(Good + "\r\n", encoding, hasMark);

        var records = await Orders.Lines.ParseJsonRecordsAsync(new PieceStream([.. file, .. file], 1)).ToListAsync();

        records.Select(record => (record.Line, record.Report.Value)).ShouldBe([(1, Expected), (2, Expected)]);
    }

    [TestCase("", 1, 1)]
    [TestCase("{\n \"sku\": \"Ä😀\" x}", 2, 14)]
    [TestCase("{\"sku\":\"A\",\"unitPrice\":1}\r\n{}", 2, 1)]
    public void Broken_json_is_one_violation_with_its_place(string json, long line, long column)
    {
        var violation = Orders.Lines.ParseJson(new PieceStream(json)).Violations.ShouldHaveSingleItem();

        (violation.Key, violation.Arguments["line"], violation.Arguments["column"]).ShouldBe(("malformed", line, column));
        violation.Arguments.Count.ShouldBe(2);
    }

    [Test]
    public void A_legacy_code_page_is_told_from_a_syntax_error() =>
        Orders.Lines.ParseJson(Encoding.Latin1.GetBytes("{\"sku\":\"Ä\"}")).Violations.Single().Arguments["invalidUnicode"].ShouldBe(true);

    [Test]
    public async Task A_document_over_the_limit_is_not_read_to_its_end()
    {
        var stream = new PieceStream(Good + new string(' ', 100_000));

        (await Orders.Lines.ParseJsonAsync(stream, new() { MaxDocumentBytes = 50 })).Faults().ShouldBe(":too_large");
        stream.Position.ShouldBe(51);
    }

    [Test]
    public async Task No_kind_of_bad_record_stops_the_rest()
    {
        (string Text, string Faults)[] lines =
        [
            ("{\"sku\":\"\",\"unitPrice\":\"x\"}", "sku:not_blank unitPrice:invalid_format"),
            ("{\"sku\":", ":malformed"),
            ("{\"sku\":\"A\",\"unitPrice\":1}}", ":malformed"),
            ("{\"sku\":\"\u00FF\",\"unitPrice\":1}", ":malformed"),
            ($"{{\"sku\":\"{new string('a', 50_000)}\"}}", ":too_large"),
            ("null", ":required"),
            ("[1]", ":invalid_format"),
        ];
        var input = lines.SelectMany(line => Encoding.Latin1.GetBytes(line.Text + "\r\n").Concat(Encoding.UTF8.GetBytes(Good + "\n"))).ToArray();

        var records = await Orders.Lines.ParseJsonRecordsAsync(new PieceStream(input, 7), new() { MaxDocumentBytes = 1_000 }).ToListAsync();

        records.Select(record => record.Report.Faults()).ShouldBe(lines.SelectMany(line => new[] { line.Faults, "" }));
        records.Select(record => (record.Index, record.Line)).ShouldBe(Enumerable.Range(0, 14).Select(index => ((long)index, index + 1L)));
    }

    [Test]
    public async Task A_record_that_is_too_deep_spoils_only_itself()
    {
        var deep = $"{{\"other\":{new string('[', 100_000)}{new string(']', 100_000)}}}";

        var records = await Orders.Lines.ParseJsonRecordsAsync(new PieceStream($"[{deep},{Good}]")).ToListAsync();

        records[0].Report.Violations.ShouldHaveSingleItem().Key.ShouldBe("too_deep");
        records[1].Report.Value.ShouldBe(Expected);
    }

    [Test]
    public async Task Errors_are_placed_in_the_file_and_a_broken_array_is_marked()
    {
        var records = Orders.Lines.ParseJsonRecordsAsync(new PieceStream("[\n {\"sku\": x},\n {\"sku\""));

        var messages = await records.Select(record => record.Report.Violations.Single().Arguments)
            .Select(arguments => $"{arguments["line"]}:{arguments["column"]} {arguments.ContainsKey("brokenArray")}").ToListAsync();

        messages.ShouldBe(["2:10 False", "3:8 True"]);
    }

    [Test]
    public async Task Mutated_json_never_throws()
    {
        var random = new Random(5);
        var valid = Encoding.UTF8.GetBytes($$"""[{"age":1,"tags":["a\u00e4"],"lines":[{{Good}}],"counts":{"a":1} },{{"\n"}}{"gift":true}]""");
        for (var round = 0; round < 3_000; round++)
        {
            var bytes = valid.ToArray();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(4) == 0 ? (byte)random.Next(256) : random.GetItems("{}[]\",:\\/*\nd8"u8, 1)[0];
            }

            var records = await Orders.Schema.ParseJsonRecordsAsync(new PieceStream(bytes, 16)).ToListAsync();

            records.ShouldNotBeEmpty(Convert.ToHexString(bytes));
            records.SelectMany(record => record.Report.Messages).ShouldAllBe(message => message.Length > 0);
        }
    }
}
