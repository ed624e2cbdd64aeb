namespace Import;

/// <summary>Rows as one text, of which only the current row is held.</summary>
internal sealed class RowReader(IEnumerable<string> rows) : TextReader
{
    private readonly IEnumerator<string> next = rows.GetEnumerator();
    private ReadOnlyMemory<char> rest;

    public override int Read()
    {
        if (rest.IsEmpty && next.MoveNext())
        {
            rest = $"{next.Current}\n".AsMemory();
        }

        if (rest.IsEmpty)
        {
            return -1;
        }

        var letter = rest.Span[0];
        rest = rest[1..];
        return letter;
    }

    protected override void Dispose(bool disposing)
    {
        next.Dispose();
        base.Dispose(disposing);
    }
}
