using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Validation.Running;

/// <summary>The state of one validation. Each thread keeps a spare one, so that a call allocates none.</summary>
/// <remarks>What compiled code reads is a field.</remarks>
internal sealed class Run : BoundedLog
{
    /// <summary>How many more levels of nesting the limit allows.</summary>
    public int Room;

    /// <summary>Whether the plan is in steady use, so that its nodes run as compiled code.</summary>
    public bool IsHot;

    /// <summary>Whether the rules, and the search for nulls, go into objects without remembering them.</summary>
    public PlainDescent RuleDescent, SearchDescent;

    /// <summary>The values in which a null has been found; null until one is.</summary>
    public IncompleteValues? Incomplete;

    /// <summary>Grows whenever a value proves incomplete, which tells the values around it that they are too.</summary>
    public int Finds;

    /// <summary>Whether a missing value may have kept a rule on a chosen path from running.</summary>
    public bool HasSkippedChosen;

    /// <summary>How many items the interpreter has gone through.</summary>
    public long Work;

    /// <summary>Set while a value is checked that was read from input.</summary>
    public InputPlaces? Places;

    [ThreadStatic]
    private static Run? spare, second;

    private Memo? memo;
    private bool isBusy;

    public CancellationToken Cancellation { get; private init; }

    /// <summary>What this call has worked out about objects.</summary>
    public Memo Memo
    {
        get
        {
            isUsed = true;
            return memo ??= new();
        }
    }

    /// <summary>A run for a call that stays on this thread. A rule that validates something itself gets another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Run Rent(AttestOptions options, bool stopAtFirst)
    {
        var run = spare;
        if (run is null || run.isBusy)
        {
            (spare, second) = (second is { isBusy: false } ? second : new(), run);
            run = spare;
        }

        return run.Start(options, stopAtFirst);
    }

    /// <summary>A run for a call that may move between threads.</summary>
    public static Run Create(AttestOptions options, CancellationToken cancellation) =>
        new Run { Cancellation = cancellation }.Start(options, options.StopsAtFirstLogged);

    /// <summary>Frees the run for the next call. One that an exception left midway stays busy, and is replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return()
    {
        if (isUsed)
        {
            Clear();
        }

        // The options may hold a request's services, which must not outlive it here.
        Options = null!;
        Places = null;
        isBusy = false;
    }

    public override void Clear()
    {
        base.Clear();
        memo = memo is { IsSmall: true } ? memo : null;
        memo?.Clear();
        Incomplete = null;
        HasSkippedChosen = false;
    }

    public void Report<T>(Verdict verdict, PolicyDescriptor source, T value)
    {
        foreach (var failure in verdict.Failures)
        {
            if (!IsHalted)
            {
                Fail(Places?.Relocate(failure, value) ?? failure, source, Slot.Of(value));
            }
        }
    }

    /// <summary>Enters a nested object, or reports that it lies too deep.</summary>
    public bool Descend()
    {
        if (Room <= 0)
        {
            FailTooDeep();
            return false;
        }

        Room--;
        return true;
    }

    public void Ascend() => Room++;

    public void FailTooDeep()
    {
        Fail(Failure.TooDeep(Options));
        if (RuleDescent.IsOn)
        {
            // It may be a cycle, which only a second attempt that remembers objects can tell.
            Overflow();
        }
    }

    /// <summary>Notes that a rule could not run, for a missing value that is reported in any case.</summary>
    public void Skip()
    {
        Tally.Skipped++;
        isUsed = true;
    }

    /// <summary>Whether the user's code must not see this value, since a null has been found in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Withholds<T>(T value) => Incomplete is not null && Incomplete.Withholds(value, this);

    /// <summary>
    /// The same for the members of an entity that a rule or a condition reads. Default stands for all of it, and a
    /// computed member may read anything.
    /// </summary>
    public bool Withholds(ImmutableArray<MemberInfo> members, object? entity) =>
        members.IsDefault || members.Any(Accessors.IsComputed) ? Withholds(entity)
        : entity is not null && members.Any(member => Accessors.Read(member, entity) is var value && Nulls.IsNull(value)
            ? TypeShape.Of(member).ForbidsNull && Withholds(entity)
            : Withholds(value));

    /// <summary>Notes that the value at hand is incomplete.</summary>
    public void Found(Flaw flaw)
    {
        (Incomplete ??= new()).Note(flaw);
        Finds++;
        isUsed = true;
    }

    /// <summary>
    /// Ends the checks of one part of a value: what they logged lies within the part, and if the part has proved
    /// incomplete then so has its owner.
    /// </summary>
    /// <param name="start">The count of the log when they began.</param>
    /// <param name="finds">What <see cref="Finds"/> was then.</param>
    /// <param name="part">The attribute, item or projection.</param>
    /// <param name="owner">The value.</param>
    public void EndPart<T>(int start, int finds, in LogScope part, T owner)
    {
        Within(start, part);
        if (Finds != finds)
        {
            Incomplete!.Enclose(part, owner!);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run Start(AttestOptions options, bool stopAtFirst)
    {
        Options = options;
        Room = options.MaxDepth;
        stopsAtFirst = stopAtFirst;
        isBusy = true;
        return this;
    }
}
