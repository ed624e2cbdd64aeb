using System.Text;

namespace Attestor.Fluent.Tests.Docs;

[Parallelizable(ParallelScope.Children)]
public class ImportTests
{
    private const string Header = "sku;name;unit_price;quantity;available_from\n";
    private const string Row = "#1;Café, table;1249,5;4;2026-03-02";
    private const string Product = """{"sku":"#1","name":"Café, table","unitPrice":1249.5,"quantity":4,"availableFrom":"2026-03-02"}""";

    [Test]
    public async Task The_bundled_file_reports_bad_rows_by_number()
    {
        var run = await SampleRun.Of("Import");

        run.ExitCode.ShouldBe(0);
        run.Output[2..].ShouldBe(
        [
            """Row 4: {"sku":"LM-330","name":"Desk lamp","unitPrice":24.75,"quantity":35,"availableFrom":null}""",
            "Row 5: refused",
            "  unitPrice: unitPrice must be greater than 0. (greater_than)",
            "Row 6: refused",
            "  name: name must not be blank. (not_blank)",
            "  availableFrom: availableFrom must be a date, such as 2030-12-31. (invalid_format)",
            "3 imported, 2 refused",
        ]);
    }

    [TestCase(Header + Row, 2)]
    [TestCase("sep=;\r\n" + Header + Row + "\r\n", 3)]
    [TestCase("\"Stock,\nby name\";;;;\n\n" + Header + ";;;;\n  \n" + Row + "\n;;;;\n\n", 6)]
    [TestCase("Available From\tQUANTITY\tUnit Price\tName\tSKU\t\t\r2026-03-02\t4\t1.249,5\tCafé, table\t#1\t\t\r", 2)]
    [TestCase("sku, name, unitPrice, quantity, availableFrom\n#1, \"Café, table\" , \"1,249.5\", 4, 2 Mar 2026", 2)]
    public async Task Every_layout_gives_the_same_product(string content, int row) => ShouldImport(await Run(content), row);

    [Test]
    public async Task Columns_that_nothing_reads_are_named_once() =>
        (await Run("Remarks;Remarks;" + Header + "a;\"b\n\"\"c\"\";\nd\";" + Row)).ShouldPrint(
            "The column Remarks is not imported.", $"Row 2: {Product}", "1 imported, 0 refused");

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16BE", false)]
    public async Task Unicode_needs_no_option(string encoding, bool hasMark) =>
        ShouldImport(await SampleRun.On("Import", Coercion.Sources.PieceStream.Encode(Header + Row, encoding, hasMark)), 2);

    [Test]
    public async Task A_legacy_code_page_must_be_named()
    {
        var content = Encoding.Latin1.GetBytes(Header + Row);

        (await SampleRun.On("Import", content)).ShouldRefuse("--encoding windows-1252");
        ShouldImport(await SampleRun.On("Import", content, "--encoding", "windows-1252"), 2);
    }

    [Test]
    public async Task What_has_two_readings_is_refused_until_the_culture_is_named()
    {
        const string content = Header + "A;a;1.250;1.000;02.03.2026";

        (await Run(content)).Output.Count(line => line.Contains("--culture de-DE", StringComparison.Ordinal)).ShouldBe(3);
        (await Run(content, "--culture", "de-DE")).Output[0]
            .ShouldBe("""Row 2: {"sku":"A","name":"a","unitPrice":1250,"quantity":1000,"availableFrom":"2026-03-02"}""");
    }

    [Test]
    public async Task An_unquoted_decimal_comma_does_not_shift_the_columns() =>
        (await Run("sku,name,available_from,unit_price,quantity\nA,a,,12,5,3")).ShouldPrint(
            "Row 2: refused", "  6 cells for 5 columns. Quote a cell that holds the separator.", "0 imported, 1 refused");

    [TestCase("", "There is no header")]
    [TestCase(Row, "There is no header")]
    [TestCase("sku;name;unit_price;quantity\n", "The column availableFrom is missing.")]
    [TestCase("Name;" + Header, "name is given more than once.")]
    [TestCase(Header + "A;\"a;1;1;\n" + Row, "Row 2 has a stray quote")]
    [TestCase(Header + "A;\"a;1;1;\nB;\"b\";1;1;", "Row 2 has a stray quote")]
    [TestCase("PK\u0003\u0004", "Save the sheet as CSV")]
    public async Task A_file_that_cannot_be_trusted_gets_one_line(string content, string reason) => (await Run(content)).ShouldRefuse(reason);

    [TestCase("no-such-file.csv", "no-such-file.csv")]
    [TestCase(".", "is a folder")]
    [TestCase("--culture xx-nowhere", "no culture called xx-nowhere")]
    [TestCase("--encoding morse", "no encoding called morse")]
    [TestCase("--culture", "Usage")]
    public async Task A_bad_command_line_gets_one_line(string arguments, string reason) =>
        (await SampleRun.Of("Import", arguments.Split(' '))).ShouldRefuse(reason);

    private static void ShouldImport(SampleRun run, int row) => run.ShouldPrint($"Row {row}: {Product}", "1 imported, 0 refused");

    private static Task<SampleRun> Run(string content, params string[] arguments) => SampleRun.On("Import", Encoding.UTF8.GetBytes(content), arguments);
}
