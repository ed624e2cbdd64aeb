using Attestor.Fluent;
using Sylvan.Data.Csv;

namespace Import;

/// <summary>A row of the table.</summary>
/// <param name="Number">The row's number from 1, as a spreadsheet shows it: titles and empty rows count.</param>
/// <param name="Report">Its product, or what is wrong with it.</param>
/// <param name="Problem">Why the cells cannot be trusted to stand under the right columns.</param>
internal sealed record Row(long Number, Report<Product> Report, string? Problem);

/// <summary>The table in the lines of a CSV file. Its column names show where it is, and its separator.</summary>
internal sealed class Sheet
{
    private const int RowsToSearch = 50;

    private readonly IEnumerable<string> lines;
    private readonly EntitySchema<Product> products;
    private readonly Header header;

    /// <exception cref="ImportException">The file as a whole cannot be trusted.</exception>
    public Sheet(IEnumerable<string> lines, EntitySchema<Product> products)
    {
        this.lines = lines;
        this.products = products;
        header = FindHeader();

        // A pass of its own, so that a broken file is refused before any of it is imported.
        foreach (var (index, row) in Table.Index().Skip(1))
        {
            if (header.Dialect.HasStrayQuote(row))
            {
                throw new ImportException(
                    $"Row {header.Number + index} has a stray quote, so the rows from there on cannot be told apart. "
                    + "Close or remove it.");
            }
        }
    }

    /// <summary>The named columns that no attribute reads.</summary>
    public IEnumerable<string> UnreadColumns =>
        header.Report.Value.Where(name => !string.IsNullOrWhiteSpace(name) && !IsRead(name)).Distinct();

    private IEnumerable<string> Table => header.Dialect.Rows(lines).Skip(header.Number - 1);

    public IEnumerable<Row> Rows(AttestOptions options)
    {
        using var csv = header.Dialect.Open(new RowReader(Table), hasHeaders: true);
        var width = FilledWidth([.. header.Report.Value]);
        foreach (var (_, line, report) in products.ParseRows(csv, options))
        {
            if (FilledWidth(Cells(csv)) is > 0 and var filled)
            {
                var problem = filled > width
                    ? $"{filled} cells for {width} columns. Quote a cell that holds the separator."
                    : null;
                yield return new(header.Number - 1 + line, report, problem);
            }
        }
    }

    private static string[] Cells(CsvDataReader csv) =>
        [.. Enumerable.Range(0, csv.RowFieldCount).Select(csv.GetString)];

    private static int FilledWidth(string[] cells) =>
        Array.FindLastIndex(cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    private bool IsRead(string column) => products.ValidateHeader([column]).Warnings.IsEmpty;

    private Header FindHeader()
    {
        var separators = lines.FirstOrDefault() is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared]
            && ",;\t|:^~".Contains(declared)
                ? $"{declared}"
                : ",;\t|";
        var best = separators.SelectMany(separator => TopRows(new(separator))).MaxBy(row => row.KnownColumns);
        if (best is not { KnownColumns: > 0 })
        {
            var names = string.Join(", ", products.Descriptor.Attributes.Select(attribute => attribute.Name));
            throw new ImportException(
                $"There is no header. One of the first {RowsToSearch} rows must name the columns {names}.");
        }

        return best.Report.IsValid
            ? best
            : throw new ImportException($"The header in row {best.Number}: {string.Join(' ', best.Report.Messages)}");
    }

    private IEnumerable<Header> TopRows(Dialect dialect)
    {
        using var csv = dialect.Open(new RowReader(dialect.Rows(lines).Take(RowsToSearch)), hasHeaders: false);
        for (var number = 1; csv.Read(); number++)
        {
            var names = Cells(csv);
            yield return new(number, dialect, names.Count(IsRead), products.ValidateHeader(names));
        }
    }

    /// <summary>A row that may be the header.</summary>
    private sealed record Header(int Number, Dialect Dialect, int KnownColumns, Report<IReadOnlyList<string>> Report);
}
