using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// The entities and collections from the root to the value being written, which catches one that contains itself or
/// lies too deep.
/// </summary>
/// <remarks>
/// A walk into a cycle repeats itself, so each value is compared only with the one halfway up (Floyd's method). That
/// misses a cycle on which getters make new objects, so the whole trail is searched whenever it has to grow or a limit
/// is passed. Either way, the cycle is reported where it first closed.
/// </remarks>
internal sealed class Trail
{
    private const int Shortest = 16;
    private const int LongestKept = 256;

    private Frame[] frames = new Frame[Shortest];
    private OptionsScope scope;
    private int count;
    private int entitiesLeft;

    /// <summary>The options under which the current value would be read back.</summary>
    public AttestOptions Reading => scope.Current;

    /// <param name="effective">The settings.</param>
    /// <param name="given">Those among them that the call itself has set.</param>
    public Trail Start(AttestOptions effective, AttestOptions? given)
    {
        scope = new(effective, given);
        entitiesLeft = effective.MaxDepth;
        return this;
    }

    /// <inheritdoc cref="OptionsScope.Enter"/>
    public AttestOptions? EnterSchema(AttestOptions? own) => scope.Enter(own);

    public void LeaveSchema(AttestOptions? outer) => scope.Leave(outer);

    /// <param name="value">The entity or collection; null for a struct, which has no identity.</param>
    /// <param name="hop">The way to it.</param>
    /// <exception cref="InvalidException">The trail goes round a cycle, or the stack is nearly full.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(object? value, Hop hop)
    {
        var repeats = value is not null && frames[count >> 1].Value == value;
        frames[count++] = new(value, hop);
        if (repeats || (count & (Shortest - 1)) == 0)
        {
            Inspect(repeats);
        }
    }

    /// <exception cref="InvalidException">The trail goes round a cycle, or the entity lies too deep.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EnterEntity(object entity, Hop hop)
    {
        Enter(entity, hop);
        if (--entitiesLeft < 0)
        {
            throw Cycle() ?? TooDeep();
        }
    }

    public void Leave() => frames[--count] = default;

    public void LeaveEntity()
    {
        entitiesLeft++;
        Leave();
    }

    /// <summary>Lets go of all that belongs to the call, also if it has thrown.</summary>
    public void Clear()
    {
        while (count > 0)
        {
            Leave();
        }

        if (frames.Length > LongestKept)
        {
            frames = new Frame[Shortest];
        }

        scope = default;
    }

    private void Inspect(bool repeats)
    {
        var isFull = count == frames.Length;
        if ((repeats || isFull) && Cycle() is { } cycle)
        {
            throw cycle;
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Cycle() ?? TooDeep();
        }

        if (isFull)
        {
            Array.Resize(ref frames, 2 * count);
        }
    }

    private InvalidException? Cycle()
    {
        HashSet<object> seen = new(count, ReferenceEqualityComparer.Instance);
        var closing = Array.FindIndex(frames, 0, count, frame => frame.Value is not null && !seen.Add(frame.Value));
        return closing < 0 ? null : Stop(Failure.Unfinished("cycle"), closing);
    }

    private InvalidException TooDeep() => Stop(Failure.TooDeep(Reading), count - 1);

    private InvalidException Stop(Failure failure, int last)
    {
        var run = Run.Create(Reading, default);
        run.Fail(failure);
        for (var i = last; i > 0; i--)
        {
            run.Within(0, frames[i].Hop.ToScope());
        }

        var root = frames[0].Value!;
        return new(root, ReportWriter.Write(run, root.GetType()).Violations);
    }

    private readonly record struct Frame(object? Value, Hop Hop);
}
