using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>The rules of a schema or of a free-standing chain, in the order declared.</summary>
/// <param name="schema">Null for a chain, which is no level of nesting and leaves null to its rules.</param>
/// <param name="steps">The rules, in runs that have the same target.</param>
/// <param name="flagCount">How many flags the steps share within one entity.</param>
internal sealed partial class RuleSetNode<T>(SchemaDescriptor? schema, Step<T>[] steps, int flagCount) : Node<T>(Step.AnyDissects(steps))
{
    // A set of steps is a bit for each. Those that do not fit share the last.
    private const int LastBit = 63;

    private readonly NullTest<T> nulls = new();

    public override Doubts Screen(T value, int room) => Screen(value, room, out _);

    public override void Examine(T value, Run run)
    {
        var doubts = Screen(value, run.Room, out var doubted);
        if ((doubts & Doubts.Gaps) != 0)
        {
            base.Examine(value, run);
        }
        else if (doubts != Doubts.None)
        {
            Check(value, doubted, run);
        }
    }

    public override void Check(T value, Run run)
    {
        var (doubted, isRefused) = (0UL, Refuses(value, run.Room));
        for (var i = 0; i < steps.Length && !isRefused; i++)
        {
            if (!steps[i].Plan.IsFlat || steps[i].Screen(value, room: 0) != Doubts.None)
            {
                doubted |= 1UL << Math.Min(i, LastBit);
            }
        }

        if (doubted != 0 || isRefused)
        {
            Check(value, doubted, run);
        }
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        if (!TryEnter(value, run))
        {
            return;
        }

        var (start, frame) = (run.Count, run.Open(flagCount));
        foreach (var step in steps)
        {
            if (!await step.CheckAsync(value, frame, run).ConfigureAwait(false))
            {
                break;
            }
        }

        Leave(value, start, frame, run);
    }

    private bool Refuses(T value, int room) => schema is not null && (room <= 0 || nulls.IsNull(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Doubts Screen(T value, int room, out ulong doubted)
    {
        doubted = 0;
        if (Refuses(value, room))
        {
            return Doubts.Gaps;
        }

        var all = Doubts.None;
        room -= schema is null ? 0 : 1;
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i].Screen(value, room) is not Doubts.None and var doubts)
            {
                all |= doubts;
                doubted |= 1UL << Math.Min(i, LastBit);
            }
        }

        return all;
    }

    private void Check(T value, ulong doubted, Run run)
    {
        if (!TryEnter(value, run))
        {
            return;
        }

        var (start, frame) = (run.Count, run.Open(flagCount));
        for (var i = 0; i < steps.Length; i++)
        {
            if ((doubted & (1UL << Math.Min(i, LastBit))) != 0 && !steps[i].Check(value, frame, run))
            {
                break;
            }
        }

        Leave(value, start, frame, run);
    }

    private bool TryEnter(T value, Run run)
    {
        if (schema is null)
        {
            return true;
        }

        if (nulls.IsNull(value))
        {
            run.Fail(Failure.Missing);
            return false;
        }

        return run.Descend();
    }

    private void Leave(T value, int start, Frame frame, Run run)
    {
        run.Close(frame);
        if (schema is not null)
        {
            run.Ascend();
            if (run.Count > start)
            {
                run.WithinSchema(start, schema, schema.HasSensitive ? value : null);
            }
        }
    }
}
