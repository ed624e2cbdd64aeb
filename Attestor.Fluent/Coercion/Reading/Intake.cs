using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>What is done with input.</summary>
internal enum Purpose
{
    Create,

    /// <summary>Builds a copy in which the given attributes are replaced.</summary>
    With,

    /// <summary>Builds a copy by JSON Merge Patch, so that nested objects merge.</summary>
    Patch,

    /// <summary>Sets the given attributes on the object itself.</summary>
    Assign,
}

/// <summary>The state of one reading of input. Each thread keeps a spare one, so that a call allocates none.</summary>
internal sealed class Intake
{
    [ThreadStatic]
    private static Intake? spare;

    private int cellCount, depth, maxFailures;
    private bool isBusy, isAborted;

    public AttestOptions Options { get; private set; } = AttestOptions.Default;

    /// <summary>Within a list it is always <see cref="Purpose.Create"/>, since lists are replaced whole.</summary>
    public Purpose Purpose { get; set; }

    /// <summary>The attributes of the entities being read, innermost last. Reading a nested value may replace the array.</summary>
    public Cell[] Cells { get; private set; } = new Cell[32];

    /// <summary>Failures that belong to no attribute.</summary>
    public Log Remarks { get; } = new();

    public int Failures { get; set; }

    /// <summary>Whether a limit has ended the reading.</summary>
    public bool IsStopped => isAborted || Failures > maxFailures;

    public static Intake Rent(AttestOptions options, Purpose purpose)
    {
        var intake = spare;
        if (intake is null || intake.isBusy)
        {
            spare = intake = new();
        }

        (intake.Options, intake.Purpose, intake.maxFailures, intake.isBusy) = (options, purpose, options.MaxViolations, true);
        return intake;
    }

    /// <summary>Sums up the reading and frees the intake. One that an exception left midway stays busy, and is replaced.</summary>
    public Candidate<T> Finish<T>(Outcome root)
    {
        var flaw = isAborted ? Flaw.Unknown : root.IsBlank || root is { Flaw: null, Value: null } ? Fail(Unreadable.Required).Flaw : root.Flaw;
        var remarks = Remarks.Count == 0 ? null : Remarks.Record(default);
        var candidate = new Candidate<T>(flaw is null ? (T)root.Value! : default!, flaw, remarks, IsCutShort: !isAborted && IsStopped);
        Remarks.Clear();
        (Options, Failures, depth, isAborted, isBusy) = (AttestOptions.Default, 0, 0, false, false);
        return candidate;
    }

    public Outcome Fail(Failure failure, object? raw = null)
    {
        Failures++;
        return new(null, new() { Failure = failure, Raw = raw });
    }

    /// <summary>Takes back the failures of a value that a repeated key has replaced.</summary>
    public void Forget(Flaw? flaw)
    {
        // A reading that has stopped is in the middle of its input, and cannot resume.
        if (flaw is not null && !IsStopped)
        {
            Failures -= flaw.Failure is null ? 0 : 1;
            flaw.Parts?.ForEach(part => Forget(part.Flaw));
        }
    }

    /// <summary>Reports a key that the schema does not declare.</summary>
    public void Remark(Failure failure, string key)
    {
        Failures++;
        var start = Remarks.Count;
        Remarks.Fail(failure);
        Remarks.Within(start, LogScope.Of(PathSegment.Named(key)));
    }

    /// <summary>Ends the reading at a limit.</summary>
    public Outcome Abort(Failure failure)
    {
        isAborted = true;
        Remarks.Fail(failure);
        return Outcome.Unknown;
    }

    /// <summary>Enters an object or a list; if that lies too deep, ends the reading.</summary>
    public bool Descend()
    {
        if (!HasRoom(1) || (depth > 16 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            Abort(Failure.TooDeep(Options));
            return false;
        }

        depth++;
        return true;
    }

    public void Ascend() => depth--;

    /// <summary>Whether a collection that has this many items may have another; if not, ends the reading.</summary>
    public bool AdmitsItem(int count)
    {
        if (count >= Options.MaxItems)
        {
            Abort(Failure.TooManyItems(Options));
        }

        return !isAborted;
    }

    public bool HasRoom(int levels) => levels <= Options.MaxDepth - depth;

    /// <summary>Reserves empty cells, and returns the index of the first.</summary>
    public int Open(int count)
    {
        if (cellCount + count > Cells.Length)
        {
            var cells = Cells;
            Array.Resize(ref cells, 2 * (cellCount + count));
            Cells = cells;
        }

        cellCount += count;
        return cellCount - count;
    }

    public void Close(int first)
    {
        Cells.AsSpan(first, cellCount - first).Clear();
        cellCount = first;
    }
}
