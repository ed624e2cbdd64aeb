using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

// Finds what is missing in the target, and runs the clauses that can do without it.
internal sealed partial class TargetStep<T, TValue>
{
    public override Flaw? Dissect(T entity, bool isFlawed, Run run)
    {
        if (!(isFlawed ? TryGetFromFlawed(entity, run, out var value) : TryGet(entity, run, out value)))
        {
            return null;
        }

        run.Shift(-Plan.Target.SharedLevels);
        var flaw = FlawOf(value, run);
        run.Shift(Plan.Target.SharedLevels);
        return flaw is null || Plan.Target.Attribute is null
            ? flaw
            : new() { Type = entity!.GetType(), Source = entity, Parts = [new(null, flaw, Plan.Target.Attribute)] };
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Frame frame, Run run)
    {
        var (start, reported, value, clauses) = (run.Count, false, default(TValue)!, Plan.Clauses);
        run.Shift(-Plan.Target.SharedLevels);
        var own = Plan.Target.Attribute is null ? flaw : PartOf(flaw, run, ref reporting, ref value);
        if (own is { Parts: null } or { IsForeign: true })
        {
            if (reporting && Plan.IsFirst)
            {
                own.Report(run);
            }
        }
        else
        {
            reporting &= !Plan.Has(StepPlan.Reported, frame, run);
            for (var i = 0; i < clauses.Length && !run.IsHalted && !Plan.Has(StepPlan.Guarded, frame, run); i++)
            {
                if (clauses[i].NeedsEntity)
                {
                    continue;
                }

                var mark = clauses[i].Begin(run);
                if (own is null)
                {
                    await clauses[i].RunAsync(default(T)!, value, nulls.IsNull(value), run).ConfigureAwait(false);
                }
                else
                {
                    reported |= await clauses[i].Node!.SalvageAsync(own, reporting && !reported, run).ConfigureAwait(false);
                }

                if (clauses[i].End(mark, value, run))
                {
                    Plan.Guard(frame, run);
                    break;
                }
            }

            if (reported)
            {
                Plan.Set(StepPlan.Reported, frame, run);
            }
            else if (reporting && Plan.IsLast && Plan.Target.Attribute is not null)
            {
                own?.Report(run);
            }
        }

        Plan.End(start, run);
        return reported;
    }

    private Flaw? FlawOf(TValue value, Run run) =>
        !nulls.IsNull(value) ? Node<TValue>.DissectWith(Plan.Target.Dissectors, value, run) : Plan.Target.ForbidsNull ? Flaw.Missing : null;

    /// <summary>Gets the value from an entity that has a missing part; false if it cannot be computed without that.</summary>
    private bool TryGetFromFlawed(T entity, Run run, out TValue value)
    {
        try
        {
            return TryGet(entity, run, out value);
        }
        catch (Exception error) when (Plan.Target.IsComputed && error is NullReferenceException or ArgumentNullException)
        {
            value = default!;
            return false;
        }
    }

    /// <summary>The attribute's flaw within that of the entity, or else null and its value. A flaw that is only found now is reported in any case.</summary>
    private Flaw? PartOf(Flaw entity, Run run, ref bool reporting, ref TValue value)
    {
        var index = entity.IndexOf(Plan.Target.Attribute!);
        if (index >= 0)
        {
            if (entity.Parts![index].Flaw is { } flaw)
            {
                return flaw;
            }

            value = (TValue)entity.Parts[index].Value!;
        }
        else if (entity.Source is not T source || Plan.Target.IsDeferred || (entity.IsUpdate && Plan.Target.IsComputed)
            || !TryGetFromFlawed(source, run, out value))
        {
            return Flaw.Unknown;
        }

        reporting = true;
        return FlawOf(value, run);
    }
}
