using System.Text;

namespace Attestor.Fluent.Tests.Docs;

[Parallelizable(ParallelScope.Children)]
public class QuickstartTests
{
    private const string Good =
        """{"debit":{"account":{"client":"Zoë","limit":9},"sum":-5},"credit":{"account":{"client":"B","limit":0},"sum":5}}""";

    [Test]
    public async Task The_bundled_file_shows_entities_and_violations_with_their_paths()
    {
        var run = await SampleRun.Of("Quickstart");

        run.ExitCode.ShouldBe(0);
        run.Output[0].ShouldStartWith("""Transfer 1 (line 2): {"debit":{"account":{"client":"Alder Mill","limit":100},"sum":-80.5}""");
        run.Output[1].ShouldEndWith("\"sum\":1250.00}}");
        run.Output[2..].ShouldBe(
        [
            "Transfer 3 (line 10): invalid",
            "  The debit and the credit do not cancel out. (inconsistent)",
            "  The sum is over the limit for other clients. (limited)",
            "Transfer 4 (line 14): invalid",
            "  debit.account.client: client is required. (required)",
            "  debit.sum: sum must be a number. (invalid_format)",
            "  credit.account.limit: limit must be between 0 and 1000000. (between)",
            "2 valid, 2 invalid",
        ]);
    }

    [Test]
    public async Task A_context_picks_other_rules() => (await Run(Good, "blocked")).ShouldPrint(
        "Transfer 1 (line 1): invalid", "  A blocked client can only move money between their own accounts. (external)", "0 valid, 1 invalid");

    [Test]
    public async Task A_bad_line_among_good_ones_is_a_bad_record() => (await Run($"{{\"debit\":\n{Good}\n")).ShouldPrint(
        "Transfer 1 (line 1): invalid",
        "  The input is malformed at line 1, column 10. (malformed)",
        $"Transfer 2 (line 2): {Good}",
        "1 valid, 1 invalid");

    [Test]
    public async Task An_empty_array_is_a_sound_file() => (await Run("[]")).ShouldPrint("0 valid, 0 invalid");

    [TestCase("", "is empty")]
    [TestCase("\uFEFF \n", "is empty")]
    [TestCase("not json\nat all", "line 1, column 2")]
    [TestCase("{ \"debit\": ", "is not valid JSON")]
    [TestCase("[\n{ \"debit\": ", "line 2")]
    [TestCase("[{ \"debit\": oops }]", "line 1, column 13")]
    public async Task An_empty_or_malformed_file_gets_one_line(string content, string reason) => (await Run(content)).ShouldRefuse(reason);

    [Test]
    public async Task A_truncated_array_is_refused_after_its_whole_records()
    {
        var run = await Run($"[{Good},\n");

        run.Output.ShouldBe([$"Transfer 1 (line 1): {Good}"]);
        (run with { Output = [] }).ShouldRefuse("line 2, column 1");
    }

    [Test]
    public async Task A_legacy_code_page_is_named_as_the_cause() =>
        (await SampleRun.On("Quickstart", Encoding.Latin1.GetBytes(Good))).ShouldRefuse("save the file as UTF-8");

    [Test]
    public async Task A_missing_file_gets_one_line() => (await SampleRun.Of("Quickstart", "no-such-file.json")).ShouldRefuse("no-such-file.json");

    [Test]
    public async Task A_folder_gets_one_line() => (await SampleRun.Of("Quickstart", ".")).ShouldRefuse("is a folder");

    [Test]
    public async Task A_misspelt_context_is_refused() => (await Run(Good, "blokced")).ShouldRefuse("all or blocked");

    private static Task<SampleRun> Run(string content, params string[] arguments) =>
        SampleRun.On("Quickstart", Encoding.UTF8.GetBytes(content), arguments);
}
