using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What a <see cref="LogEntry"/> says. All but the first two apply to the entries from their start up to themselves.</summary>
internal enum LogOp : byte
{
    Failure,
    Replay,
    Attribute,
    Schema,
    Index,
    Segment,

    /// <summary>A path that a rule gave, on which attributes are recognized.</summary>
    Path,
    Named,
    Modified,

    /// <summary>The entries are the causes of one violation.</summary>
    Group,

    /// <summary>The entries are why one branch of a composite failed.</summary>
    Branch,

    /// <summary>The composite passed, so its failed branches are not reported.</summary>
    Forgiven,
}

internal struct LogEntry
{
    public LogOp Op;

    /// <summary>How many entries before this one it covers.</summary>
    public int Span;

    /// <summary>The index of an item; for a group, 1 if a cause is a missing value.</summary>
    public int Number;
    public object? Data;
    public PolicyDescriptor? Source;
    public Slot Value;
}

/// <summary>The state of a log at one moment. Errors include the missing and the unfinished ones.</summary>
internal readonly record struct Mark(int Count, long Errors, int Missing, int Unfinished, int Warnings);

/// <summary>A stretch of a log that can be added again, with the difference that it makes to the tallies.</summary>
internal sealed record Recording(LogEntry[] Entries, Mark Tally);

/// <summary>
/// The failures of a call, in post-order: a failure first, and then, as the call unwinds, the attribute, item or
/// composite that it lies within. So passing costs nothing, and a failure that is forgiven allocates nothing.
/// </summary>
internal class Log
{
    private LogEntry[] entries = new LogEntry[16];
    private int used, unfinished, warnings;

    public int Count { get; private set; }

    public long Errors { get; private set; }

    public int Missing { get; private set; }

    /// <summary>How many entries were ever added, which bounds the work that a report is worth.</summary>
    public long Written { get; private set; }

    public LogEntry[] Entries => entries;

    public Mark Mark => new(Count, Errors, Missing, unfinished, warnings);

    protected int Unfinished => unfinished;

    public void Fail(Failure failure, PolicyDescriptor? source = null, in Slot value = default)
    {
        ref var entry = ref Add(LogOp.Failure, Count, failure);
        entry.Source = source;
        entry.Value = value;
        Errors += failure.Kind == FailureKind.Warning ? 0 : 1;
        Missing += failure.Kind == FailureKind.Missing ? 1 : 0;
        unfinished += failure.Kind == FailureKind.Unfinished ? 1 : 0;
        warnings += failure.Kind == FailureKind.Warning ? 1 : 0;
        Tallied();
    }

    /// <summary>Says where the entries since <paramref name="start"/> lie, if there are any.</summary>
    public void Within(int start, LogOp op, object data)
    {
        if (Count > start)
        {
            Add(op, start, data);
        }
    }

    public void WithinItem(int start, int index) => Add(LogOp.Index, start, null).Number = index;

    public void WithinSchema(int start, SchemaDescriptor schema, object? entity) => Add(LogOp.Schema, start, schema).Value.Set(entity);

    public bool FailedSince(in Mark mark) => Errors > mark.Errors;

    /// <summary>Whether there is a failure since the mark that a composite or a key can stand for.</summary>
    public bool RefusedSince(in Mark mark) => Errors - mark.Errors > unfinished - mark.Unfinished;

    /// <summary>Makes the failures since the mark the causes of one. Checks that could not finish stay in view beside it.</summary>
    public void Group(in Mark mark, Failure failure, PolicyDescriptor source, in Slot value)
    {
        var missing = Missing > mark.Missing ? 1 : 0;
        ref var entry = ref Add(LogOp.Group, mark.Count, failure);
        entry.Source = source;
        entry.Value = value;
        entry.Number = missing;
        Absorb(mark, errors: 1, missing);
    }

    public void Branch(in Mark mark)
    {
        Add(LogOp.Branch, mark.Count, null);
        warnings = mark.Warnings;
        Absorb(mark, errors: 0, missing: 0);
    }

    public void Forgive(in Mark mark)
    {
        if (unfinished == mark.Unfinished && warnings == mark.Warnings)
        {
            Count = mark.Count;
        }
        else
        {
            Add(LogOp.Forgiven, mark.Count, null);
        }
    }

    /// <summary>Applies a rule's key, message and severity to what it has logged since the mark.</summary>
    public void Modify(in Mark mark, RuleDescriptor rule)
    {
        Add(LogOp.Modified, mark.Count, rule);
        if (rule.IsWarning)
        {
            warnings++;
            Absorb(mark, errors: Missing - mark.Missing, Missing - mark.Missing);
        }
    }

    /// <summary>Moves the entries since the mark into a recording, and leaves one entry that stands for them.</summary>
    public Recording Record(in Mark mark)
    {
        var tally = new Mark(0, Errors - mark.Errors, Missing - mark.Missing, unfinished - mark.Unfinished, Math.Min(warnings - mark.Warnings, 1));
        var recording = new Recording(entries[mark.Count..Count], tally);
        Count = mark.Count;
        Add(LogOp.Replay, Count, recording);
        return recording;
    }

    public void Replay(Recording recording)
    {
        Add(LogOp.Replay, Count, recording);

        // Paths through shared objects multiply; no limit can be so high that more would make a difference.
        Errors += Math.Min(recording.Tally.Errors, int.MaxValue + 1L);
        Missing += recording.Tally.Missing;
        unfinished += recording.Tally.Unfinished;
        warnings += recording.Tally.Warnings;
        Tallied();
    }

    public void Clear()
    {
        if (used > 0)
        {
            // One huge report must not pin its memory in the pool.
            entries = entries.Length > 1024 ? new LogEntry[16] : entries;
            Array.Clear(entries, 0, Math.Min(used, entries.Length));
            (Count, Errors, Missing, Written, used, unfinished, warnings) = (0, 0, 0, 0, 0, 0, 0);
        }
    }

    /// <summary>Called when the number of errors has changed.</summary>
    protected virtual void Tallied()
    {
    }

    private void Absorb(in Mark mark, long errors, int missing)
    {
        Errors = mark.Errors + (unfinished - mark.Unfinished) + errors;
        Missing = mark.Missing + missing;
        Tallied();
    }

    private ref LogEntry Add(LogOp op, int start, object? data)
    {
        if (Count == entries.Length)
        {
            Array.Resize(ref entries, Count * 2);
        }

        ref var entry = ref entries[Count];
        entry.Op = op;
        entry.Span = Count - start;
        entry.Data = data;
        used = Math.Max(used, ++Count);
        Written++;
        return ref entry;
    }
}
