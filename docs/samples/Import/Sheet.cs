using System.Data;
using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace Import;

/// <summary>A row of the table.</summary>
/// <param name="Number">The row's number from 1, as a spreadsheet shows it: titles and empty rows count.</param>
/// <param name="Cells">The cells by column name, valid until the next row is read.</param>
/// <param name="Problem">Why the cells cannot be trusted to stand under the right columns.</param>
internal sealed record Row(int Number, IDataRecord Cells, string? Problem);

/// <summary>Finds the table in CSV text by its column names, which also shows the separator.</summary>
internal static class Sheet
{
    private const int RowsToSearch = 50;
    private const string Quoted = "\"(?>[^\"]+|\"\")*\"";

    public static IEnumerable<Row> Rows(string text, IReadOnlyList<string> columns)
    {
        var header = FindHeader(text, columns);
        using var csv = Open(header.Table.ToString(), header.Separator, hasHeaders: true);
        var separator = Regex.Escape($"{header.Separator}");
        var cell = $"(?>{Quoted}|(?!\")[^{separator}\n]*)";
        var wellQuoted = new Regex($@"\A{cell}(?:{separator}{cell})*$");
        var width = FilledWidth(header.Names);
        for (var number = header.Number + 1; csv.Read(); number++)
        {
            // After a quote that is never closed, the reader would take all later rows for one cell.
            if (!wellQuoted.IsMatch(csv.GetRawRecordSpan()))
            {
                throw new ImportException($"Row {number} has a stray quote, so the rows from there on cannot be told apart. Close or remove it.");
            }

            if (FilledWidth(Cells(csv)) is > 0 and var filled)
            {
                yield return new(number, csv, filled > width ? $"{filled} cells for {width} columns. Quote a cell that holds the separator." : null);
            }
        }
    }

    private static Header FindHeader(string text, IReadOnlyList<string> columns)
    {
        var separators = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, '\n', ..] && ",;\t|:^~".Contains(declared)
            ? $"{declared}"
            : ",;\t|";
        var header = separators.SelectMany(separator => TopRows(text, separator)).MaxBy(row => columns.Count(column => row.Count(column) > 0));
        if (header is null || columns.All(column => header.Count(column) == 0))
        {
            throw new ImportException($"There is no header. One of the first {RowsToSearch} rows must name the columns {string.Join(", ", columns)}.");
        }

        return columns.FirstOrDefault(column => header.Count(column) != 1) is { } odd
            ? throw new ImportException($"The header in row {header.Number} has {header.Count(odd)} columns named {odd}. It needs exactly one.")
            : header;
    }

    private static IEnumerable<Header> TopRows(string text, char separator)
    {
        // People type blanks around quoted cells, where the reader would take the quotes for text.
        text = Regex.Replace(text, $"(?<=^|{Regex.Escape($"{separator}")}) *({Quoted}) *", "$1", RegexOptions.Multiline);
        using var csv = Open(text, separator, hasHeaders: false);
        for (var (number, offset) = (1, 0); number <= RowsToSearch && csv.Read(); number++)
        {
            yield return new(number, Cells(csv), separator, text.AsMemory(offset));
            offset += csv.GetRawRecordSpan().Length;
        }
    }

    private static CsvDataReader Open(string text, char separator, bool hasHeaders) => CsvDataReader.Create(
        new StringReader(text),
        new() { Delimiter = separator, HasHeaders = hasHeaders, CsvStyle = CsvStyle.Lax, Comment = '\0', MaxBufferSize = int.MaxValue });

    private static string[] Cells(CsvDataReader csv) => [.. Enumerable.Range(0, csv.RowFieldCount).Select(csv.GetString)];

    private static int FilledWidth(string[] cells) => Array.FindLastIndex(cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    /// <summary>A row that may be the header, with the text from that row on.</summary>
    private sealed record Header(int Number, string[] Names, char Separator, ReadOnlyMemory<char> Table)
    {
        public int Count(string column) => Names.Count(name => Letters(name).Equals(Letters(column), StringComparison.OrdinalIgnoreCase));

        // The same spellings that a schema accepts for a key.
        private static string Letters(string name) => string.Concat(name.Where(c => c is not (' ' or '_' or '-')));
    }
}
