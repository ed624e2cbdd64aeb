using System.Collections;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>The state of one validation. Each thread keeps a spare one, so that a call allocates none.</summary>
internal sealed class Run : Log
{
    /// <summary>The verdicts that are known before the interpreter starts.</summary>
    public Answers Answers;

    [ThreadStatic]
    private static Run? spare;

    private IDictionary? memory;
    private byte[] flags = [];
    private int flagCount, depth, maxDepth, tentative;
    private bool stopsAtFirst, isBusy;

    public AttestOptions Options { get; private set; } = AttestOptions.Default;

    public CancellationToken Cancellation { get; private set; }

    /// <summary>Whether no further rule is to run.</summary>
    public bool IsHalted { get; private set; }

    public bool HasOverflowed { get; private set; }

    /// <summary>How many more levels of nesting the limit allows.</summary>
    public int Room => maxDepth - depth;

    public bool IsValid => Errors == 0 && !HasOverflowed;

    /// <summary>What this call has worked out about objects, by the identity of the asker and of the object.</summary>
    public Dictionary<Pair, object?> Memory => (Dictionary<Pair, object?>)(memory ??= new Dictionary<Pair, object?>());

    /// <summary>A run for a call that stays on this thread. A rule that validates something itself gets another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Run Rent(AttestOptions options, bool stopAtFirst)
    {
        var run = spare;
        if (run is null || run.isBusy)
        {
            spare = run = new();
        }

        return run.Start(options, stopAtFirst);
    }

    /// <summary>A run for a call that may move between threads.</summary>
    public static Run Create(AttestOptions options, CancellationToken cancellation) =>
        new Run { Cancellation = cancellation }.Start(options, options.StopAtFirstFailure);

    /// <summary>Frees the run for the next call. One that an exception left midway stays busy, and is replaced.</summary>
    public void Return()
    {
        Clear();
        Answers = default;
        if (memory is not null)
        {
            Forget();
        }

        // The options may hold a request's services, which must not outlive it here.
        Options = AttestOptions.Default;
        IsHalted = HasOverflowed = isBusy = false;
    }

    public void Report<T>(Verdict verdict, PolicyDescriptor source, T value)
    {
        foreach (var failure in verdict.Failures)
        {
            if (!IsHalted)
            {
                Fail(failure, source, Slot.Of(value));
            }
        }
    }

    /// <summary>Enters a nested object; false if that would pass the limit, or the room left on the stack.</summary>
    public bool TryDescend()
    {
        if (depth >= maxDepth || (depth > 16 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            return false;
        }

        depth++;
        return true;
    }

    /// <summary>Enters a nested object, or reports that it lies too deep.</summary>
    public bool Descend()
    {
        if (TryDescend())
        {
            return true;
        }

        Fail(Failure.TooDeep(Options));
        return false;
    }

    public void Ascend() => depth--;

    /// <summary>Leaves or re-enters a level for a schema that checks the very object that another is checking.</summary>
    public void Shift(int levels) => depth += levels;

    /// <summary>Starts work whose failures may yet be forgiven or softened, so that they neither halt the call nor count against its limit.</summary>
    public void BeginTentative() => tentative++;

    public void EndTentative()
    {
        tentative--;
        Tallied();
    }

    public void Overflow() => IsHalted = HasOverflowed = true;

    /// <summary>Reserves cleared flags for the rules of one entity.</summary>
    public Frame Open(int size)
    {
        if (size > 0)
        {
            if (flagCount + size > flags.Length)
            {
                Array.Resize(ref flags, 2 * (flagCount + size));
            }

            Array.Clear(flags, flagCount, size);
        }

        flagCount += size;
        return new(flagCount - size, Missing);
    }

    public void Close(Frame frame) => flagCount = frame.Start;

    public ref byte Flag(Frame frame, int index) => ref flags[frame.Start + index];

    protected override void Tallied()
    {
        HasOverflowed |= (tentative == 0 ? Errors : Missing + Unfinished) > Options.MaxViolations;
        IsHalted = HasOverflowed || (stopsAtFirst && tentative == 0 && Errors > 0);
    }

    /// <summary>One huge graph must not pin its memory in the pool.</summary>
    private void Forget()
    {
        memory = memory!.Count > 4096 ? null : memory;
        memory?.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run Start(AttestOptions options, bool stopAtFirst)
    {
        Options = options;
        maxDepth = options.MaxDepth;
        stopsAtFirst = stopAtFirst;
        isBusy = true;
        return this;
    }
}

/// <summary>Where one entity's flags start, and how many values were missing when its rules began.</summary>
internal readonly record struct Frame(int Start, int Missing);

/// <summary>Two objects, compared by identity.</summary>
internal readonly record struct Pair(object First, object Second)
{
    public bool Equals(Pair other) => ReferenceEquals(First, other.First) && ReferenceEquals(Second, other.Second);

    public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(First), RuntimeHelpers.GetHashCode(Second));
}
