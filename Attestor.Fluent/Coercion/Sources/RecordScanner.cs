namespace Attestor.Fluent.Coercion.Sources;

/// <summary>What a byte means for the record being scanned.</summary>
internal enum ScanStep
{
    /// <summary>The record goes on.</summary>
    Inside,

    /// <summary>The byte is the record's last.</summary>
    Last,

    /// <summary>The record ended before this byte.</summary>
    Beyond,

    /// <summary>The record was broken off, and the next starts at <see cref="RecordRecovery.Restart"/>.</summary>
    BrokenOff,
}

/// <summary>Finds the end of one record, or of one comment between records, by its brackets, strings and comments alone.</summary>
internal sealed class RecordScanner(RecordRecovery recovery, bool exact)
{
    private State state;
    private OpenBrackets brackets;
    private char previous;
    private bool inArray, hasOpenEndedString;
    private long line, indent;

    private enum State { Code, Text, Escape, Slash, LineComment, BlockComment, BlockCommentStar, Closed, ClosedWithComma, RestOfLine }

    public TextPosition Start { get; private set; }

    /// <summary>The offset after the record's last visible byte so far.</summary>
    public long End { get; private set; }

    /// <summary>Whether all that was scanned is one complete comment.</summary>
    public bool IsComment => previous == default && state is State.Code or State.LineComment;

    /// <summary>Whether the record's brackets have closed, and only the rest of its line is awaited.</summary>
    public bool IsClosed => state is State.Closed or State.ClosedWithComma;

    public bool InBlockComment => state is State.BlockComment or State.BlockCommentStar;

    public void Begin(TextPosition start, bool isArrayItem)
    {
        (state, brackets, previous, inArray, hasOpenEndedString) = (State.Code, default, default, isArrayItem, false);
        (Start, End, line, indent) = (start, start.Offset, start.Line, start.Column);
        recovery.Begin(start, isArrayItem);
    }

    public static bool IsSpace(char c) => c is ' ' or '\t' or '\r' or '\n';

    public ScanStep Take(char c, in TextPosition at)
    {
        if (at.Line != line && !IsSpace(c))
        {
            (line, indent) = (at.Line, at.Column);
            if (InBlockComment ? recovery.BreaksComment(c, at, End) : recovery.Breaks(c, at, End, previous, brackets))
            {
                return ScanStep.BrokenOff;
            }
        }

        var step = state switch
        {
            State.Code => InCode(c),
            State.Text or State.Escape => InText(c),
            State.Slash => AfterSlash(c),
            State.Closed or State.ClosedWithComma or State.RestOfLine => AfterValue(c),
            _ => InComment(c),
        };
        if (step != ScanStep.Beyond && !IsSpace(c) && state != State.ClosedWithComma)
        {
            End = at.Offset + 1;
        }

        return step;
    }

    private ScanStep InCode(char c)
    {
        if (IsSpace(c))
        {
            return ScanStep.Inside;
        }

        if (c == '/')
        {
            state = State.Slash;
            return ScanStep.Inside;
        }

        previous = c;
        switch (c)
        {
            case '{' or '[':
                brackets.Open(c == '{');
                break;
            case '}' or ']' when brackets.Depth > 0:
                return Close(c);
            case not ('{' or '[') when brackets.Depth == 0 && !inArray:
                state = State.RestOfLine;
                break;
            case ',' or ']' when brackets.Depth == 0:
                return ScanStep.Beyond;
            case '"':
                state = State.Text;
                break;
        }

        return ScanStep.Inside;
    }

    private ScanStep Close(char c)
    {
        // A string without its closing quote may have hidden an opening bracket, so indentation is the better guide.
        if (brackets.Depth == 1 && hasOpenEndedString && indent > Start.Column)
        {
            return ScanStep.Inside;
        }

        brackets.Close(c == '}');
        if (brackets.Depth > 0)
        {
            return ScanStep.Inside;
        }

        state = State.Closed;
        recovery.EndRecord();
        return inArray ? ScanStep.Last : ScanStep.Inside;
    }

    private ScanStep InText(char c)
    {
        hasOpenEndedString |= c == '\n';
        state = (state, c) switch
        {
            (_, '\n') or (State.Text, '"') => State.Code,
            (State.Text, '\\') => State.Escape,
            _ => State.Text,
        };
        return ScanStep.Inside;
    }

    private ScanStep AfterSlash(char c)
    {
        if (c is '/' or '*')
        {
            state = c == '/' ? State.LineComment : State.BlockComment;
            return ScanStep.Inside;
        }

        previous = '/';
        state = brackets.Depth == 0 && !inArray ? State.RestOfLine : State.Code;
        return state == State.Code ? InCode(c) : AfterValue(c);
    }

    private ScanStep InComment(char c)
    {
        state = (state, c) switch
        {
            (State.LineComment, '\n' or '\r') or (State.BlockCommentStar, '/') => State.Code,
            (State.LineComment, _) => State.LineComment,
            (_, '*') => State.BlockCommentStar,
            _ => State.BlockComment,
        };
        if (state != State.Code)
        {
            return ScanStep.Inside;
        }

        recovery.EndComment();
        return IsComment ? ScanStep.Last : ScanStep.Inside;
    }

    /// <summary>Outside an array, whatever spoils a line belongs to its record, so that one bad line is one bad record.</summary>
    private ScanStep AfterValue(char c)
    {
        if (c == '\n' || (IsClosed && c is '{' or '/'))
        {
            return ScanStep.Beyond;
        }

        if (!IsSpace(c))
        {
            state = state == State.Closed && c == ',' && !exact ? State.ClosedWithComma : State.RestOfLine;
        }

        return ScanStep.Inside;
    }
}
