namespace Attestor.Fluent.Coercion.Sources;

/// <summary>
/// Decides whether a new line continues an unclosed record or starts the next. Where it could do either, the line is remembered
/// and the record goes on, so valid JSON is never split; if the record breaks later, scanning restarts at that line.
/// Text that is scanned again gets no such benefit of the doubt, which keeps the time linear.
/// </summary>
internal sealed class RecordRecovery
{
    private TextPosition start;
    private bool inArray, isFirstBreak, hasMemberLines, isUnindented, restartIsInComment;
    private long scannedTo, commentScannedTo;

    /// <summary>The first line of the current record that may be the start of another.</summary>
    public TextPosition? Restart { get; private set; }

    /// <summary>Where the current record ends if it does not include <see cref="Restart"/>.</summary>
    public long EndBeforeRestart { get; private set; }

    public void Begin(TextPosition recordStart, bool isArrayItem)
    {
        (start, inArray, Restart) = (recordStart, isArrayItem, null);
        (isFirstBreak, hasMemberLines, isUnindented, restartIsInComment) = (true, false, false, false);
    }

    /// <summary>Whether the line that opens with <paramref name="c"/> shows that the record was broken off.</summary>
    /// <param name="c">The line's first visible character.</param>
    /// <param name="at">Where that is.</param>
    /// <param name="end">The end of the record so far.</param>
    /// <param name="previous">The record's last character outside strings and comments.</param>
    /// <param name="brackets">The record's open brackets.</param>
    public bool Breaks(char c, in TextPosition at, long end, char previous, in OpenBrackets brackets)
    {
        var expectsName = brackets.InObject && previous is '{' or ',';
        var expectsValue = !expectsName && previous is ':' or '[' or ',';
        var isOutdented = at.Column <= start.Column;
        var isSecondLine = isFirstBreak;
        isFirstBreak = false;
        if (isSecondLine && expectsName && c == '"')
        {
            (hasMemberLines, isUnindented) = (true, isOutdented);
        }

        var mayStartAnother = c switch
        {
            '{' => expectsValue ? isOutdented && !isUnindented : isOutdented || isSecondLine,
            ']' => inArray && isOutdented && brackets is { Depth: 1, InObject: true },
            '}' or ',' or ':' or '/' => false,
            _ => !inArray && isOutdented && !hasMemberLines,
        };
        if (!mayStartAnother)
        {
            return false;
        }

        Remember(at, end);
        return c == ']' || !(expectsValue || (expectsName && c == '"')) || at.Offset < scannedTo;
    }

    /// <summary>The same for a line inside a block comment, which may never be closed.</summary>
    public bool BreaksComment(char c, in TextPosition at, long end)
    {
        if (c != '{')
        {
            return false;
        }

        restartIsInComment |= Restart is null;
        Remember(at, end);
        return at.Offset < commentScannedTo;
    }

    /// <summary>What a finished comment held is no record.</summary>
    public void EndComment()
    {
        if (restartIsInComment)
        {
            (Restart, restartIsInComment) = (null, false);
        }
    }

    /// <summary>A record whose brackets close was not broken off.</summary>
    public void EndRecord() => Restart = null;

    /// <summary>Notes that scanning goes back to <see cref="Restart"/> from <paramref name="offset"/>.</summary>
    public void GoBack(long offset, bool inComment)
    {
        scannedTo = Math.Max(scannedTo, offset);
        commentScannedTo = inComment ? Math.Max(commentScannedTo, offset) : commentScannedTo;
    }

    private void Remember(in TextPosition at, long end)
    {
        if (Restart is null)
        {
            (Restart, EndBeforeRestart) = (at, end);
        }
    }
}
