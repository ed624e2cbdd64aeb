using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// The failures of a call, in post-order: a failure first, and then, as the call unwinds, the attribute, item or
/// composite that it lies within. So passing costs nothing, and a failure that is forgiven allocates nothing.
/// </summary>
internal class Log
{
    public LogEntry[] Entries = new LogEntry[1];
    public int Count;
    public Tally Tally;

    /// <summary>Whether there is anything for <see cref="Clear"/> to do.</summary>
    protected bool isUsed;

    private int mostUsed;

    public void Fail(Failure failure, PolicyDescriptor? source = null, in Slot value = default)
    {
        var kind = failure.Kind;
        if (Keeps(kind))
        {
            Add(LogOp.Failure, Count, failure, source, value);
            Tally.Kept++;
            Tally.Warnings += kind == FailureKind.Warning ? 1 : 0;
        }

        Tally.Errors += kind == FailureKind.Warning ? 0 : 1;
        Tally.Missing += kind == FailureKind.Missing ? 1 : 0;
        Tally.Unfinished += kind == FailureKind.Unfinished ? 1 : 0;
        isUsed = true;
        Tallied();
    }

    /// <summary>Says where the entries since <paramref name="start"/> lie, if there are any.</summary>
    public void Within(int start, in LogScope scope)
    {
        if (Count > start)
        {
            Add(scope.Op, start, scope.Data).Number = scope.Index;
        }
    }

    /// <summary>Says that the entries since <paramref name="start"/> may show the secrets of this value.</summary>
    public void WithinSecrets(int start, PolicyDescriptor policy, in Slot value)
    {
        if (Count > start)
        {
            Add(LogOp.Secrets, start, null, policy, value);
        }
    }

    /// <summary>Moves the entries since the mark into a recording, and leaves one entry that stands for them.</summary>
    public Recording Record(in Mark mark)
    {
        var recording = new Recording(Entries[mark.Count..Count], new()
        {
            Errors = Tally.Errors - mark.Tally.Errors,
            Missing = Tally.Missing - mark.Tally.Missing,
            Unfinished = Tally.Unfinished - mark.Tally.Unfinished,

            // Paths through shared objects multiply, so of these a replay only says that there are some.
            Warnings = Math.Min(Tally.Warnings - mark.Tally.Warnings, 1),
            Skipped = Math.Min(Tally.Skipped - mark.Tally.Skipped, 1),
            Undecided = Math.Min(Tally.Undecided - mark.Tally.Undecided, 1),
        });
        if (Count > mark.Count)
        {
            Count = mark.Count;
            Add(LogOp.Replay, Count, recording);
        }

        return recording;
    }

    public void Replay(Recording recording)
    {
        var tally = recording.Tally;
        if (recording.Entries.Length > 0 && (tally.Missing + tally.Unfinished > 0 || Keeps(FailureKind.Ordinary)))
        {
            Add(LogOp.Replay, Count, recording);
            Tally.Warnings += tally.Warnings;
        }

        // No limit can be so high that more errors would make a difference.
        Tally.Errors += Math.Min(tally.Errors, int.MaxValue + 1L);
        Tally.Missing += tally.Missing;
        Tally.Unfinished += tally.Unfinished;
        Tally.Skipped += tally.Skipped;
        Tally.Undecided += tally.Undecided;
        isUsed = true;
        Tallied();
    }

    public virtual void Clear()
    {
        if (!isUsed)
        {
            return;
        }

        // One huge report must not pin its memory in the pool.
        Entries = Entries.Length > 1024 ? [] : Entries;
        Array.Clear(Entries, 0, Math.Min(mostUsed, Entries.Length));
        Count = mostUsed = 0;
        Tally = default;
        isUsed = false;
    }

    /// <summary>Whether a failure of this kind gets an entry now. It is counted in any case.</summary>
    protected virtual bool Keeps(FailureKind kind) => true;

    /// <summary>Called when the number of errors has changed.</summary>
    protected virtual void Tallied()
    {
    }

    protected ref LogEntry Add(LogOp op, int start, object? data, PolicyDescriptor? source, in Slot value)
    {
        ref var entry = ref Add(op, start, data);
        entry.Source = source;
        entry.Value = value;
        return ref entry;
    }

    protected ref LogEntry Add(LogOp op, int start, object? data)
    {
        if (Count == Entries.Length)
        {
            Array.Resize(ref Entries, Math.Max(16, Count * 2));
        }

        ref var entry = ref Entries[Count];
        entry.Op = op;
        entry.Span = Count - start;
        entry.Data = data;
        mostUsed = Math.Max(mostUsed, ++Count);
        isUsed = true;
        return ref entry;
    }
}
