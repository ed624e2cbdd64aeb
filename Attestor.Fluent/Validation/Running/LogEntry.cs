using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What a <see cref="LogEntry"/> says. All but the first two apply to some entries before it.</summary>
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
    Context,

    /// <summary>The entries are about a value that may have sensitive attributes.</summary>
    Secrets,
    Modified,

    /// <summary>The entries repeat why a value is incomplete, for a rule that could not run on it.</summary>
    Repeated,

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

/// <summary>What some entries of a log lie within: an attribute, an item, a schema, a named policy.</summary>
internal readonly struct LogScope(LogOp op, object? data, int index = 0)
{
    public readonly LogOp Op = op;
    public readonly object? Data = data;
    public readonly int Index = index;

    public static LogScope Of(AttributeDescriptor attribute) => new(LogOp.Attribute, attribute);

    public static LogScope Of(SchemaDescriptor schema) => new(LogOp.Schema, schema);

    public static LogScope Of(PathSegment segment) => new(LogOp.Segment, segment);

    public static LogScope Item(int index) => new(LogOp.Index, null, index);

    public static LogScope Entry(string key) => Of(PathSegment.Entry(key));

    /// <summary>Whether this is the item or the entry that a step of a path names.</summary>
    public bool IsAt(PathSegment step) =>
        Data is PathSegment own ? own.Token == step.Token : step.Name is null && step.Index == Index;
}

/// <summary>What a log has counted, whether or not it kept an entry for it.</summary>
internal struct Tally
{
    /// <summary>The failures that are neither warnings nor forgiven; a group counts as one.</summary>
    public long Errors;

    /// <summary>How many of the errors are of that kind.</summary>
    public int Missing, Unfinished;

    /// <summary>The warnings that have entries.</summary>
    public int Warnings;

    /// <summary>The failures of any kind that have entries.</summary>
    public int Kept;

    /// <summary>The rules that could not run for a missing value.</summary>
    public int Skipped;

    /// <summary>The errors that say no more than that a rule could not run.</summary>
    public int Undecided;
}

/// <summary>The state of a log at one moment.</summary>
internal struct Mark
{
    public int Count;
    public Tally Tally;
}

/// <summary>A stretch of a log that can be added again, with the difference that it makes to the tally.</summary>
internal sealed record Recording(LogEntry[] Entries, Tally Tally);
