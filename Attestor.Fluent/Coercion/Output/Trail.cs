using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// The entities and collections from the root to the value being written, which catches one that contains itself or
/// lies too deep. The first few are compared one by one, so that shallow data is never hashed.
/// </summary>
internal sealed class Trail
{
    private const int Shallow = 16;

    private readonly Frame[] first = new Frame[Shallow];
    private Stack<Frame>? rest;
    private HashSet<object>? restValues;
    private AttestOptions options = AttestOptions.Default;
    private int count;
    private int entitiesLeft;

    public Trail Start(AttestOptions given)
    {
        options = given;
        entitiesLeft = given.MaxDepth;
        return this;
    }

    /// <param name="value">The entity or collection; null for a struct, which has no identity.</param>
    /// <param name="hop">The way to it.</param>
    /// <exception cref="InvalidException">The value is being written already, or the stack is nearly full.</exception>
    public void Enter(object? value, Hop hop)
    {
        var frames = first;
        if (count >= frames.Length)
        {
            EnterDeep(value, hop);
            return;
        }

        var repeats = IsAmong(frames.AsSpan(0, count), value);
        frames[count++] = new(value, hop);
        if (repeats)
        {
            throw Stop(Failure.Unfinished("cycle"));
        }
    }

    /// <exception cref="InvalidException">The entity is being written already, or lies beyond the limit.</exception>
    public void EnterEntity(object entity, Hop hop)
    {
        Enter(entity, hop);
        if (--entitiesLeft < 0)
        {
            throw Stop(Failure.TooDeep(options));
        }
    }

    public void Leave()
    {
        if (--count < Shallow)
        {
            first[count] = default;
        }
        else if (rest!.Pop().Value is { } value)
        {
            restValues!.Remove(value);
        }
    }

    public void LeaveEntity()
    {
        entitiesLeft++;
        Leave();
    }

    /// <summary>Lets go of all that belongs to the call, also if it has thrown.</summary>
    public void Clear()
    {
        first.AsSpan(0, Math.Min(count, Shallow)).Clear();
        count = 0;
        rest = null;
        restValues = null;
        options = AttestOptions.Default;
    }

    private static bool IsAmong(ReadOnlySpan<Frame> frames, object? value)
    {
        foreach (ref readonly var frame in frames)
        {
            if (frame.Value == value)
            {
                return value is not null;
            }
        }

        return false;
    }

    private void EnterDeep(object? value, Hop hop)
    {
        count++;
        (rest ??= []).Push(new(value, hop));
        restValues ??= new(ReferenceEqualityComparer.Instance);
        if (value is not null && (IsAmong(first, value) || !restValues.Add(value)))
        {
            throw Stop(Failure.Unfinished("cycle"));
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Stop(Failure.TooDeep(options));
        }
    }

    private InvalidException Stop(Failure failure)
    {
        var run = Run.Create(options, default);
        run.Fail(failure);
        foreach (var frame in (rest ?? []).Concat(first.Take(count).Skip(1).Reverse()))
        {
            run.Within(0, frame.Hop.ToScope());
        }

        var root = first[0].Value!;
        return new(root, ReportWriter.Write(run, root.GetType()).Violations);
    }

    private readonly record struct Frame(object? Value, Hop Hop);
}
