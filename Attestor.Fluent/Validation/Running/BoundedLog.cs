using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// A log with the limits of a call, and with regions: stretches whose failures may yet be forgiven, softened, gathered
/// or recorded. At the limit on violations the call halts. A region that has more failures than a report could show
/// goes on, as its verdict may depend on the rest, but only counts them.
/// </summary>
internal class BoundedLog : Log
{
    public AttestOptions Options = AttestOptions.Default;

    /// <summary>Whether no further rule is to run.</summary>
    public bool IsHalted;

    /// <summary>Whether it has halted at the limit on violations.</summary>
    public bool HasOverflowed;

    protected bool stopsAtFirst;

    private Region[] regions = new Region[1];
    private int regionCount;

    /// <summary>
    /// How many open regions may take their failures back, so that those do not count against the limit.
    /// </summary>
    private int tentative;

    /// <summary>The number of errors from which ordinary failures get no entry.</summary>
    private long keepsUntil = long.MaxValue;

    /// <summary>The number of errors when the innermost branch or object began.</summary>
    private long errorsBefore;

    public bool IsValid => Tally.Errors == 0 && !HasOverflowed;

    /// <summary>Whether an ordinary failure would get an entry now.</summary>
    public bool IsKeeping => Tally.Errors < keepsUntil;

    /// <summary>Whether the innermost branch or object, or else the call, has failed already.</summary>
    public bool HasFailed => Tally.Errors > errorsBefore;

    /// <summary>The warnings of one report.</summary>
    public int MaxWarnings => Math.Max(Options.MaxViolations, 5_000);

    /// <summary>
    /// Causes nest, so their limits multiply. From this many failures on, further groups have no causes.
    /// </summary>
    private bool IsFull => Tally.Kept >= 64L * Math.Max(Options.MaxViolations, 1_000);

    public void Overflow() => IsHalted = HasOverflowed = isUsed = true;

    public void BeginChoice()
    {
        Begin();
        tentative++;
    }

    public void BeginBranch()
    {
        Begin();
        errorsBefore = Tally.Errors;
        KeepAtMost(Options.MaxViolations + 1L);
    }

    public Outcomes EndBranch()
    {
        ref readonly var start = ref End();
        if (Tally.Errors == start.Tally.Errors)
        {
            return Outcomes.Pass;
        }

        Within(start.Count, new(LogOp.Branch, null));
        Tally.Warnings = start.Tally.Warnings;
        Absorb(start, errors: 0, missing: 0);
        return Tally.Undecided == start.Tally.Undecided ? Outcomes.Fail : Outcomes.None;
    }

    /// <summary>Ends a choice that has passed, and takes back the failures of its branches.</summary>
    public void ForgiveChoice()
    {
        ref readonly var start = ref End();
        if (Tally.Unfinished == start.Tally.Unfinished && Tally.Warnings == start.Tally.Warnings)
        {
            Count = start.Count;
            Tally.Kept = start.Tally.Kept;
        }
        else
        {
            Within(start.Count, new(LogOp.Forgiven, null));
        }

        Tally.Skipped = start.Tally.Skipped;
        Tally.Undecided = start.Tally.Undecided;
        EndTentative();
    }

    /// <summary>Ends a choice that has failed, with the failures of its branches as causes.</summary>
    public void FailChoice(Failure failure, PolicyDescriptor source, in Slot value)
    {
        Group(End(), failure, source, value);
        EndTentative();
    }

    /// <summary>Starts a policy that is followed under a key.</summary>
    public void BeginGathering()
    {
        Begin();
        keepsUntil = IsFull ? 0 : keepsUntil;
    }

    /// <summary>Makes what the policy has refused the causes of one failure.</summary>
    public void EndGathering<T>(Failure failure, PolicyDescriptor source, T value)
    {
        ref readonly var start = ref End();
        if (Tally.Errors - start.Tally.Errors > Tally.Unfinished - start.Tally.Unfinished)
        {
            Group(start, failure, source, Slot.Of(value));
        }
    }

    /// <summary>Starts a rule that has modifiers.</summary>
    public void BeginRule(RuleDescriptor rule)
    {
        Begin();
        if (rule.IsWarning)
        {
            tentative++;
            KeepAtMost(MaxWarnings + 1L - Tally.Warnings);
        }
    }

    /// <summary>Applies the rule's key, message and severity to what it has logged.</summary>
    /// <returns>Whether the rule ran in full and passed, without even a failure that is now a warning.</returns>
    public bool EndRule(RuleDescriptor rule)
    {
        var keptUntil = keepsUntil;
        ref readonly var start = ref End();
        var errors = Tally.Errors - start.Tally.Errors;
        Within(start.Count, new(LogOp.Modified, rule));
        if (rule.IsWarning)
        {
            var missing = Tally.Missing - start.Tally.Missing;
            Tally.Warnings += (int)Math.Clamp(keptUntil - start.Tally.Errors, 0, Math.Min(errors, 1 << 20));
            Absorb(start, errors: missing, missing);
            EndTentative();
        }

        return errors == 0 && Tally.Skipped == start.Tally.Skipped;
    }

    /// <summary>Starts the check of an object, whose failures must serve wherever it is met again.</summary>
    public void BeginObject()
    {
        Begin();
        errorsBefore = Tally.Errors;
        keepsUntil = IsKeeping ? Math.Max(keepsUntil, Tally.Errors + Options.MaxViolations + 1) : keepsUntil;
    }

    /// <summary>Null if the object has left no trace.</summary>
    public Recording? EndObject()
    {
        ref readonly var start = ref End();
        return Count == start.Count && Tally.Errors == start.Tally.Errors && Tally.Skipped == start.Tally.Skipped
            ? null
            : Record(start);
    }

    public override void Clear()
    {
        base.Clear();
        IsHalted = HasOverflowed = false;
    }

    protected sealed override bool Keeps(FailureKind kind) => kind switch
    {
        FailureKind.Ordinary => IsKeeping,
        FailureKind.Warning => IsKeeping && Tally.Warnings <= MaxWarnings,
        _ => true,
    };

    protected sealed override void Tallied()
    {
        var isFinal = tentative == 0;
        HasOverflowed |= (isFinal ? Tally.Errors : Tally.Missing + Tally.Unfinished) > Options.MaxViolations;
        IsHalted = HasOverflowed || (stopsAtFirst && isFinal && Tally.Errors > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin()
    {
        if (regionCount == regions.Length)
        {
            Array.Resize(ref regions, regionCount * 2);
        }

        ref var region = ref regions[regionCount++];
        region.Start.Count = Count;
        region.Start.Tally = Tally;
        region.KeepsUntil = keepsUntil;
        region.ErrorsBefore = errorsBefore;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Mark End()
    {
        ref var region = ref regions[--regionCount];
        keepsUntil = region.KeepsUntil;
        errorsBefore = region.ErrorsBefore;
        return ref region.Start;
    }

    private void EndTentative()
    {
        tentative--;
        Tallied();
    }

    private void KeepAtMost(long failures) => keepsUntil = IsKeeping && !IsFull ? Tally.Errors + failures : 0;

    /// <summary>Checks that could not finish stay in view beside the group.</summary>
    private void Group(in Mark start, Failure failure, PolicyDescriptor source, in Slot value)
    {
        var missing = Tally.Missing > start.Tally.Missing ? 1 : 0;
        if (Count > start.Count || start.Tally.Errors < keepsUntil)
        {
            Add(LogOp.Group, start.Count, failure, source, value).Number = missing;
            Tally.Kept++;
        }

        isUsed = true;
        Absorb(start, errors: 1, missing);
    }

    /// <summary>
    /// Counts the failures since the mark as this many. Nothing takes back a check that could not finish.
    /// </summary>
    private void Absorb(in Mark start, long errors, int missing)
    {
        Tally.Errors = start.Tally.Errors + (Tally.Unfinished - start.Tally.Unfinished) + errors;
        Tally.Missing = start.Tally.Missing + missing;
        Tallied();
    }

    /// <summary>Where a region began, and what to restore at its end.</summary>
    private struct Region
    {
        public Mark Start;
        public long KeepsUntil, ErrorsBefore;
    }
}
