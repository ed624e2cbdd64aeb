using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs the clauses of one target on an entity that is whole.</summary>
/// <param name="target">What the clauses are on.</param>
/// <param name="clauses">The rules.</param>
/// <param name="isFirst">Whether this is the target's first step, which reports a missing value.</param>
/// <param name="isLast">Whether it is the last, which reports the flaws that no rule has.</param>
internal sealed partial class TargetStep<T, TValue>(Target<T, TValue> target, Clause<T, TValue>[] clauses, bool isFirst, bool isLast) : Step<T>
{
    private const byte Guarded = 1, Reported = 2;

    private readonly NullTest<TValue> nulls = new();

    public override bool IsAttribute => target.Attribute is not null;

    public override bool IsComputed => target.IsComputed;

    public override bool Dissects => isFirst && !target.IsDeferred && (target.ForbidsNull || target.Dissector is not null);

    public override bool Check(T entity, Frame frame, Run run)
    {
        var (start, missing, goesOn) = (run.Count, run.Missing, true);
        if (Begin(entity, frame, run, out var value, out var isNull))
        {
            foreach (var clause in clauses)
            {
                if (clause.Plain is { } node && !isNull && run.Missing == frame.Missing)
                {
                    node.Check(value, run);
                }
                else if (clause.Applies(entity, missing, frame, run) && clause.Check(entity, value, isNull, run))
                {
                    goesOn = Guard(frame, run);
                    break;
                }

                if (run.IsHalted)
                {
                    break;
                }
            }
        }

        return End(start, run) && goesOn;
    }

    public override async ValueTask<bool> CheckAsync(T entity, Frame frame, Run run)
    {
        var (start, missing, goesOn) = (run.Count, run.Missing, true);
        if (Begin(entity, frame, run, out var value, out var isNull))
        {
            for (var i = 0; i < clauses.Length && !run.IsHalted; i++)
            {
                if (clauses[i].Applies(entity, missing, frame, run) && await clauses[i].CheckAsync(entity, value, isNull, run).ConfigureAwait(false))
                {
                    goesOn = Guard(frame, run);
                    break;
                }
            }
        }

        return End(start, run) && goesOn;
    }

    /// <summary>Gets the value, and says whether its rules are to run.</summary>
    private bool Begin(T entity, Frame frame, Run run, out TValue value, out bool isNull)
    {
        run.Shift(-target.SharedLevels);
        (value, isNull) = (default!, false);
        if (Has(Guarded, frame, run))
        {
            return false;
        }

        var failure = !target.TryGet(entity, run, out value) ? Failure.TooManyItems(run.Options)
            : (isNull = nulls.IsNull(value)) && target.ForbidsNull ? Failure.Missing
            : null;
        if (failure is not null && isFirst)
        {
            run.Fail(failure);
        }

        return failure is null;
    }

    private bool End(int start, Run run)
    {
        run.Shift(target.SharedLevels);
        if (run.Count > start && target.Attribute is { } attribute)
        {
            run.Within(start, LogOp.Attribute, attribute);
        }

        return !run.IsHalted;
    }

    /// <summary>Notes that a guard has failed, and says whether the steps of other targets still run.</summary>
    private bool Guard(Frame frame, Run run)
    {
        Set(Guarded, frame, run);
        return IsAttribute;
    }

    private bool Has(byte bit, Frame frame, Run run) => target.Flag >= 0 && (run.Flag(frame, target.Flag) & bit) != 0;

    private void Set(byte bit, Frame frame, Run run)
    {
        if (target.Flag >= 0)
        {
            run.Flag(frame, target.Flag) |= bit;
        }
    }
}
