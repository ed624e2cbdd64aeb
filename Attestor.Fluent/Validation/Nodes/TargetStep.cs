using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs the clauses of one target on an entity that is whole.</summary>
internal sealed partial class TargetStep<T, TValue> : Step<T>
{
    private readonly NullTest<TValue> nulls = new();
    private readonly Func<T, TValue> getter;
    private readonly Rule<TValue>[] tests;
    private readonly Node<TValue>[] nested;

    public TargetStep(Func<T, TValue> getter, StepPlan plan)
        : base(plan)
    {
        this.getter = getter;
        plan.Tests.CopyTo(tests = new Rule<TValue>[plan.Tests.Count]);
        plan.Nested.CopyTo(nested = new Node<TValue>[plan.Nested.Count]);
    }

    public override Doubts Screen(T entity, int room)
    {
        var doubts = Plan.Unasked;
        if (!Plan.IsScreened)
        {
            return doubts;
        }

        var value = getter(entity);
        if (nulls.IsNull(value))
        {
            return Plan.OfNull;
        }

        foreach (var rule in tests)
        {
            if (!rule.Test(value))
            {
                doubts = Doubts.Rules;
                break;
            }
        }

        foreach (var node in nested)
        {
            doubts |= node.Screen(value, room);
        }

        return doubts;
    }

    public override bool Check(T entity, Frame frame, Run run)
    {
        var (start, missing, goesOn) = (run.Count, run.Missing, true);
        if (Begin(entity, frame, run, out var value, out var isNull))
        {
            foreach (var clause in Plan.Clauses)
            {
                if (clause.IsPlain && !isNull && run.Missing == frame.Missing)
                {
                    Unsafe.As<Node<TValue>>(clause.Node!).Check(value, run);
                }
                else if (clause.Applies(entity, missing, frame, run) && clause.Check(entity, value, isNull, run))
                {
                    goesOn = Plan.Guard(frame, run);
                    break;
                }

                if (run.IsHalted)
                {
                    break;
                }
            }
        }

        return Plan.End(start, run) && goesOn;
    }

    public override async ValueTask<bool> CheckAsync(T entity, Frame frame, Run run)
    {
        var (start, missing, goesOn, clauses) = (run.Count, run.Missing, true, Plan.Clauses);
        if (Begin(entity, frame, run, out var value, out var isNull))
        {
            for (var i = 0; i < clauses.Length && !run.IsHalted; i++)
            {
                if (clauses[i].Applies(entity, missing, frame, run) && await clauses[i].CheckAsync(entity, value, isNull, run).ConfigureAwait(false))
                {
                    goesOn = Plan.Guard(frame, run);
                    break;
                }
            }
        }

        return Plan.End(start, run) && goesOn;
    }

    /// <summary>Gets the value, and says whether its rules are to run.</summary>
    private bool Begin(T entity, Frame frame, Run run, out TValue value, out bool isNull)
    {
        run.Shift(-Plan.Target.SharedLevels);
        (value, isNull) = (default!, false);
        if (Plan.Has(StepPlan.Guarded, frame, run) || (Plan.Target.IsOnDemand && !IsDemanded(entity, frame, run)))
        {
            return false;
        }

        var failure = !TryGet(entity, run, out value) ? Failure.TooManyItems(run.Options)
            : (isNull = nulls.IsNull(value)) && Plan.Target.ForbidsNull ? Failure.Missing
            : null;
        if (failure is not null && (Plan.IsFirst || Plan.Target.IsOnDemand))
        {
            run.Fail(failure);
        }

        return failure is null;
    }

    private bool IsDemanded(T entity, Frame frame, Run run)
    {
        foreach (var clause in Plan.Clauses)
        {
            if (clause.NeedsEntity && clause.Applies(entity, run.Missing, frame, run))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gets the value; false if it is a sequence with too many items.</summary>
    private bool TryGet(T entity, Run run, out TValue value)
    {
        value = getter(entity);
        return Plan.Target.Sequences is null || TrySettle(entity, run, ref value);
    }

    private bool TrySettle(T entity, Run run, ref TValue value) =>
        Plan.Target.Sequences!.TrySettle(
            ref value, Plan.Target.Attribute is { } attribute && !typeof(T).IsValueType ? new Pair(attribute.Member, entity!) : null, run);
}
