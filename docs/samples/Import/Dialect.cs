using System.Text;
using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace Import;

/// <summary>CSV with one separator.</summary>
internal sealed class Dialect
{
    private const string Quoted = "\"(?>[^\"]+|\"\")*\"";

    /// <summary>A quote that is never closed would otherwise take the rest of the file for one cell.</summary>
    private const int LongestRow = 1_000_000;

    private readonly char separator;
    private readonly Regex endsInQuotes;
    private readonly Regex wellQuoted;
    private readonly Regex paddedQuotes;

    public Dialect(char separator)
    {
        this.separator = separator;
        var between = Regex.Escape($"{separator}");
        var cell = $"(?> *{Quoted} *|(?! *\")[^{between}]*)";
        endsInQuotes = new($"\\A(?:{cell}{between})* *\"(?>[^\"]+|\"\")*\\z");
        wellQuoted = new($@"\A{cell}(?:{between}{cell})*\z");
        paddedQuotes = new($"(?<=^|{between}) *({Quoted}) *");
    }

    /// <summary>The rows of the sheet. A quoted cell may go on over several lines.</summary>
    public IEnumerable<string> Rows(IEnumerable<string> lines)
    {
        StringBuilder row = new();
        foreach (var line in lines)
        {
            var isOpen = endsInQuotes.IsMatch(row.Length == 0 ? line : $"\"{line}");
            row.Append(line);
            if (isOpen && row.Length < LongestRow)
            {
                row.Append('\n');
                continue;
            }

            // People type blanks around quoted cells, where the reader would take the quotes for text.
            yield return paddedQuotes.Replace(row.ToString(), "$1");
            row.Clear();
        }

        if (row.Length > 0)
        {
            yield return row.ToString();
        }
    }

    public bool HasStrayQuote(string row) => !wellQuoted.IsMatch(row);

    public CsvDataReader Open(TextReader text, bool hasHeaders) => CsvDataReader.Create(text, new()
    {
        Delimiter = separator,
        HasHeaders = hasHeaders,
        CsvStyle = CsvStyle.Lax,
        Comment = '\0',
        MaxBufferSize = int.MaxValue,
    });
}
