using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class JsonRecordsPropertyTests
{
    [Test]
    public async Task Valid_records_come_back_whole_however_they_are_laid_out()
    {
        var random = new Random(1);
        for (var round = 0; round < 1_000; round++)
        {
            var layout = new JsonSerializerOptions { WriteIndented = true, IndentSize = random.Next(3) };
            var records = Records(random, layout).Select(text => random.Next(2) == 0 ? text : BreakLines(text, random)).ToList();
            var separator = random.GetItems(["", " ", "\n", "\r\n\n", "\n// }\n"], 1)[0];
            var input = random.Next(2) == 0 ? string.Join(separator, records) : $"[{string.Join("," + separator, records)}]";

            (await Split(input, random.Next(1, 50))).ShouldBe(records, input);
        }
    }

    [Test]
    public async Task Truncated_lines_never_cost_a_good_one()
    {
        var random = new Random(2);
        for (var round = 0; round < 2_000; round++)
        {
            var lines = Records(random, JsonSerializerOptions.Default)
                .Select(line => random.Next(2) == 0 ? line : line[..random.Next(1, line.Length)].TrimEnd())
                .ToList();

            (await Split(string.Join('\n', lines), random.Next(1, 50))).ShouldBe(lines);
        }
    }

    [Test]
    public async Task Any_input_splits_the_same_whatever_the_size_of_the_reads()
    {
        var random = new Random(3);
        byte[] alphabet = [.. "{{{}}}[[]]\"\",,::\n\n\n  \r//*\\a1\0"u8, 0xFF, 0xFE, 0xD8];
        for (var round = 0; round < 20_000; round++)
        {
            var input = random.GetItems(alphabet, random.Next(60));
            var options = new AttestOptions { MaxDocumentBytes = random.Next(1, 40), Exact = random.Next(4) == 0 };

            var whole = await JsonRecordsTests.Split(input, int.MaxValue, options);

            (await JsonRecordsTests.Split(input, 1, options)).ShouldBe(whole, Convert.ToHexString(input));
        }
    }

    private static Task<List<string>> Split(string input, int pieceSize) => JsonRecordsTests.Split(Encoding.UTF8.GetBytes(input), pieceSize);

    /// <summary>Breaks lines where no formatter would: around colons and before commas.</summary>
    private static string BreakLines(string indented, Random random) =>
        indented.Replace(": ", random.Next(2) == 0 ? ":\n" : "\n:", StringComparison.Ordinal).Replace(",\n", "\n,", StringComparison.Ordinal);

    private static IEnumerable<string> Records(Random random, JsonSerializerOptions layout) =>
        Enumerable.Range(0, random.Next(8)).Select(_ => Object(random, 3).ToJsonString(layout));

    private static JsonObject Object(Random random, int depth) =>
        new(Enumerable.Range(0, random.Next(4)).Select(index => KeyValuePair.Create($"k{index}", Value(random, depth - 1))));

    private static JsonNode Value(Random random, int depth) => random.Next(depth > 0 ? 5 : 3) switch
    {
        0 => random.Next(100),
        1 => random.GetString("{}[]\"\\/*,a", random.Next(5)),
        2 => null,
        3 => new JsonArray([.. Enumerable.Range(0, random.Next(3)).Select(_ => Value(random, depth - 1))]),
        _ => Object(random, depth),
    };
}
