using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>Cuts the text that has arrived into records, and checks what stands between them.</summary>
internal sealed class RecordSplitter
{
    private readonly Utf8Intake intake;
    private readonly AttestOptions options;
    private readonly RecordRecovery recovery = new();
    private readonly RecordScanner scanner;
    private readonly int limit;
    private TextPosition at = new(0, 1, 1);
    private Place place;
    private bool inRecord;
    private long index, dropped;

    public RecordSplitter(Utf8Intake intake, AttestOptions options)
    {
        (this.intake, this.options) = (intake, options);
        scanner = new(recovery, options.Exact);
        limit = PooledBytes.LimitOf(options);
    }

    private enum Place { Start, BeforeItem, AfterComma, AfterItem, AfterArray, Lines }

    private bool InArray => place is Place.BeforeItem or Place.AfterComma or Place.AfterItem;

    /// <summary>Frees the bytes that no record needs, those of an oversized one included.</summary>
    public void DropUsedBytes()
    {
        var resume = inRecord ? (recovery.Restart ?? at).Offset : at.Offset;
        var isNeeded = inRecord && (scanner.IsClosed ? scanner.End : resume) - scanner.Start.Offset <= limit;
        var used = (int)((isNeeded ? scanner.Start.Offset : resume) - dropped);

        // Moving the rest only when it is the smaller part keeps the copying linear.
        if (used > 0 && used >= intake.Utf8.Length - used)
        {
            intake.RemoveFirst(used);
            dropped += used;
        }
    }

    /// <summary>The next record, or null if there is none until more input arrives.</summary>
    public JsonRecord? Next()
    {
        var text = intake.Utf8.Span;
        while (at.Offset - dropped < text.Length)
        {
            if ((inRecord ? Scan(text) : Between((char)text[(int)(at.Offset - dropped)])) is { } record)
            {
                return record;
            }
        }

        return intake.HasEnded ? AtEnd() : null;
    }

    private JsonRecord? Between(char c)
    {
        var here = at;
        if (c == '{' && place == Place.AfterItem)
        {
            // Only the comma is missing, so the item itself is still read.
            place = Place.BeforeItem;
            return BreakAt(here);
        }

        var isPunctuation = InArray ? c is ',' or ']' : c == '[' && place == Place.Start;
        if (!isPunctuation && !RecordScanner.IsSpace(c))
        {
            scanner.Begin(here, InArray);
            inRecord = true;
            return null;
        }

        var isMisplaced = isPunctuation && (c == ',' ? place != Place.AfterItem : place == Place.AfterComma && options.Exact);
        place = c switch { '[' => Place.BeforeItem, ',' => Place.AfterComma, ']' => Place.AfterArray, _ => place };
        at = at.After((byte)c);
        return isMisplaced ? BreakAt(here) : null;
    }

    private JsonRecord? Scan(ReadOnlySpan<byte> text)
    {
        foreach (var value in text[(int)(at.Offset - dropped)..])
        {
            var step = scanner.Take((char)value, at);
            if (step is ScanStep.Inside or ScanStep.Last)
            {
                at = at.After(value);
            }

            if (step == ScanStep.BrokenOff || at.Offset - recovery.Restart?.Offset > limit)
            {
                return BreakOff();
            }

            // The wait for the end of a line must not hold endless blanks in memory.
            if (step != ScanStep.Inside || (scanner.IsClosed && at.Offset - scanner.Start.Offset > limit && RecordScanner.IsSpace((char)value)))
            {
                return Finish();
            }
        }

        return null;
    }

    private JsonRecord? AtEnd()
    {
        if (!inRecord)
        {
            var isTruncated = InArray;
            place = Place.Lines;
            return isTruncated ? BreakAt(at) : null;
        }

        if (recovery.Restart is not null)
        {
            return BreakOff();
        }

        if (InArray && !scanner.IsComment)
        {
            (inRecord, place) = (false, Place.Lines);
            return Emit(scanner.Start, default, JsonPosition.BrokenArray(at));
        }

        return Finish() ?? AtEnd();
    }

    private JsonRecord? Finish()
    {
        if (!scanner.IsComment)
        {
            return EndRecord(scanner.End, at.Offset, Place.AfterItem);
        }

        inRecord = false;
        return options.Exact ? Emit(scanner.Start, default, Failure.Malformed(scanner.Start.Line, scanner.Start.Column)) : null;
    }

    private JsonRecord BreakOff()
    {
        recovery.GoBack(at.Offset, scanner.InBlockComment);
        at = recovery.Restart.GetValueOrDefault();
        return EndRecord(recovery.EndBeforeRestart, at.Offset, Place.BeforeItem);
    }

    private JsonRecord EndRecord(long end, long resume, Place nextInArray)
    {
        var start = scanner.Start;
        var isMisplaced = place is Place.AfterItem or Place.AfterArray;
        (inRecord, place) = (false, InArray ? nextInArray : Place.Lines);
        if (isMisplaced)
        {
            return BreakAt(start);
        }

        if ((scanner.IsClosed ? end : resume) - start.Offset > limit)
        {
            return Emit(start, default, Failure.TooManyBytes(options));
        }

        var utf8 = intake.Utf8[(int)(start.Offset - dropped)..(int)(end - dropped)];

        // Files that were joined keep their byte-order marks.
        if (place == Place.Lines && utf8.Span.StartsWith("\uFEFF"u8))
        {
            (utf8, start) = (utf8["\uFEFF"u8.Length..], start with { Column = start.Column + 1 });
        }

        var failure = intake.FindUndecodable(utf8.Span, start.Line, start.Column);
        return Emit(start, failure is null ? utf8 : default, failure);
    }

    private JsonRecord BreakAt(TextPosition position) => Emit(position, default, JsonPosition.BrokenArray(position));

    private JsonRecord Emit(TextPosition start, ReadOnlyMemory<byte> utf8, Failure? failure) => new(index++, start.Line, start.Column, utf8, failure);
}
