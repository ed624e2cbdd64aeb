using System.IO.Pipelines;
using System.Runtime.InteropServices;
using System.Text;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Tests.Coercion.Sources;

/// <summary>Cases spell a double quote as <c>'</c>, part records with <c>|</c>, and show a failure as <c>!line:column</c> or <c>!key</c>.</summary>
public class JsonRecordsTests
{
    [TestCase("", "")]
    [TestCase(" \r\n", "")]
    [TestCase("[]", "")]
    [TestCase("/* a */ [ // b\n ] // c", "")]
    [TestCase("[{'a':1}, 2 ,'],',null,[3,{}],]", "{'a':1}|2|'],'|null|[3,{}]")]
    [TestCase("{'a':1}\r\n\r\n{'a':'}\\'{'}\r\n", "{'a':1}|{'a':'}\\'{'}")]
    [TestCase("{'a':1}{'a':2} {'a':3},\n{} // c\n/*\n{'old':1}\n*/", "{'a':1}|{'a':2}|{'a':3}|{}")]
    [TestCase("{\n  'a': [\n    {}\n  ]\n}\n{\n'a':\n{ /* } */ }\n}", "{\n  'a': [\n    {}\n  ]\n}|{\n'a':\n{ /* } */ }\n}")]
    [TestCase("{'a':[\n{},\n{}]}\n[1]\n7", "{'a':[\n{},\n{}]}|[1]|7")]
    public Task Arrays_lines_and_concatenated_objects_are_told_apart(string input, string expected) => Check(input, expected);

    [TestCase("{'a':1,")]
    [TestCase("{'a':")]
    [TestCase("{'a':[")]
    [TestCase("{'a':[{},")]
    [TestCase("{'a':'b")]
    [TestCase("{'a':'b\\")]
    [TestCase("{'a")]
    [TestCase("{")]
    [TestCase("{'a':1}}")]
    [TestCase("{'a':1},'b':2}")]
    [TestCase("{'a':1 /* b")]
    [TestCase("/")]
    [TestCase("}")]
    [TestCase("not json {")]
    public async Task One_bad_line_is_one_record(string bad)
    {
        await Check($"{bad}\n{{'a':1}}\n{{'a':2}}\n", $"{bad}|{{'a':1}}|{{'a':2}}");
        await Check($"{{}}\r\n{bad}\r\n{bad}\r\n{{'a':2}}", $"{{}}|{bad}|{bad}|{{'a':2}}");
        await Check($"{{}}\n{bad}", $"{{}}|{bad}");
    }

    [TestCase("{'a':1,\noops\n{}", "{'a':1,|oops|{}")]
    [TestCase("/* a\n{}\n{}", "/* a|{}|{}")]
    [TestCase("{'a':1,\n  {}\n", "{'a':1,|{}")]
    [TestCase("{'a':\n{\n 'b':1\n}\n{}", "{'a':|{\n 'b':1\n}|{}")]
    [TestCase("{'a':\n{}\n/*\n{'old':1}\n*/\n{}", "{'a':|{}|{}")]
    [TestCase("{\n 'a: {\n  'b':1\n },\n 'c':{}\n}\n{}", "{\n 'a: {\n  'b':1\n },\n 'c':{}\n}|{}")]
    [TestCase("[\n {'a':1,\n {'a':2},\n {'a':'b},\n {},\n {'a':\n]", "{'a':1,|{'a':2}|{'a':'b},|{}|{'a':")]
    [TestCase("[{'a':[1},{},oops,{}]", "{'a':[1}|{}|oops|{}")]
    public Task The_records_after_a_broken_one_are_found(string input, string expected) => Check(input, expected);

    [TestCase("[", "!1:2")]
    [TestCase("[{}", "{}|!1:4")]
    [TestCase("[{}, // a", "{}|!1:10")]
    [TestCase("[{},{'a':", "{}|!1:10")]
    [TestCase("[{} {'a':1}]", "{}|!1:5|{'a':1}")]
    [TestCase("[,{},,{}]", "!1:2|{}|!1:6|{}")]
    [TestCase("[{}},{}]", "{}|!1:4|{}")]
    [TestCase("[{}] oops", "{}|!1:6")]
    [TestCase("[{}]]", "{}|!1:5")]
    [TestCase("[{}]\n[{}]", "{}|!2:1")]
    public Task A_broken_array_never_ends_silently(string input, string expected) => Check(input, expected);

    [TestCase("[{},]", "{}|!1:5")]
    [TestCase("[/* a */{}]", "!1:2|{}")]
    [TestCase("{},\n// a\n{}", "{},|!2:1|{}")]
    public Task Exact_refuses_comments_and_trailing_commas(string input, string expected) => Check(input, expected, new() { Exact = true });

    [TestCase("{'a':1234}\n{'a':12345}\n{}", "{'a':1234}|!too_large|{}")]
    [TestCase("[{'a':1234},{'a':12345},{}]", "{'a':1234}|!too_large|{}")]
    [TestCase("{'a':'1234567890','b':\n{'a':1}\n{}", "!too_large|{'a':1}|{}")]
    [TestCase("{'a':/*\n{'a':1}\n{'a':2}\n{}", "{'a':/*|{'a':1}|{'a':2}|{}")]
    [TestCase("{}                    \n{}", "{}|{}")]
    public Task An_oversized_record_is_skipped_alone(string input, string expected) => Check(input, expected, new() { MaxDocumentBytes = 10 });

    [TestCaseSource(typeof(PieceStream), nameof(PieceStream.Encodings))]
    public async Task Records_know_their_place_in_every_encoding(string encoding, bool hasMark)
    {
        var stream = new PieceStream(PieceStream.Encode("[\"😀Ä\", {},\r\n\r\n  {}]", encoding, hasMark), 1);

        var places = await JsonRecords.SplitAsync(stream, new(), default).Select(record => (record.Index, record.Line, record.Column)).ToListAsync();

        places.ShouldBe([(0, 1, 2), (1, 1, 8), (2, 3, 3)]);
        stream.CanRead.ShouldBeTrue();
    }

    [Test]
    public async Task A_lone_surrogate_spoils_only_its_record() =>
        (await Split(MemoryMarshal.AsBytes("{}\n {\"\uD800\":1}\n{}".AsSpan()).ToArray(), 1)).ShouldBe(["{}", "!2:4", "{}"]);

    [TestCase("{}\n")]
    [TestCase("[{}")]
    public async Task A_record_is_yielded_before_the_next_arrives(string head)
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(Encoding.UTF8.GetBytes(head));
        using var cancellation = new CancellationTokenSource();
        await using var records = JsonRecords.SplitAsync(pipe.Reader.AsStream(), new(), cancellation.Token).GetAsyncEnumerator();

        var first = records.MoveNextAsync().AsTask();
        var isReady = first.IsCompleted;
        await cancellation.CancelAsync();

        (await first && isReady).ShouldBeTrue();
        await Should.ThrowAsync<OperationCanceledException>(() => records.MoveNextAsync().AsTask());
    }

    [TestCase("{\"a\":")]
    [TestCase("{\"a\":[[[[")]
    [TestCase("{/*")]
    public async Task Many_lines_that_each_could_continue_the_last_are_all_found(string line) =>
        (await Split(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(line + "\n", 50_000))), 4096)).Count.ShouldBe(50_000);

    internal static async Task<List<string>> Split(byte[] input, int pieceSize, AttestOptions options = null) =>
        await JsonRecords.SplitAsync(new PieceStream(input, pieceSize), options ?? new(), default)
            .Select(record => record.Failure is { } failure ? JsonDocumentBytesTests.Describe(failure) : Encoding.UTF8.GetString(record.Utf8.Span))
            .ToListAsync();

    private static async Task Check(string input, string expected, AttestOptions options = null)
    {
        foreach (var pieceSize in new[] { 1, int.MaxValue })
        {
            var records = await Split(Encoding.UTF8.GetBytes(input.Replace('\'', '"')), pieceSize, options);
            string.Join('|', records).Replace('"', '\'').ShouldBe(expected);
        }
    }
}
