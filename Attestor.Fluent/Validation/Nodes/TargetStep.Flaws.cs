using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

// Finds what is missing in the target, and runs the clauses that can do without it.
internal sealed partial class TargetStep<T, TValue>
{
    public override Flaw? Dissect(T entity, bool isFlawed, Run run)
    {
        if (!(isFlawed ? target.TryGetFromFlawed(entity, run, out var value) : target.TryGet(entity, run, out value)))
        {
            return null;
        }

        run.Shift(-target.SharedLevels);
        var flaw = FlawOf(value, run);
        run.Shift(target.SharedLevels);
        return flaw is null || target.Attribute is null ? flaw : new() { Type = entity!.GetType(), Source = entity, Parts = [new(null, flaw, target.Attribute)] };
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Frame frame, Run run)
    {
        var (start, reported, value) = (run.Count, false, default(TValue)!);
        run.Shift(-target.SharedLevels);
        var own = target.Attribute is null ? flaw : PartOf(flaw, run, ref reporting, ref value);
        if (own is { Parts: null } or { IsForeign: true })
        {
            if (reporting && isFirst)
            {
                own.Report(run);
            }
        }
        else
        {
            reporting &= !Has(Reported, frame, run);
            for (var i = 0; i < clauses.Length && !run.IsHalted && !Has(Guarded, frame, run); i++)
            {
                if (clauses[i].NeedsEntity)
                {
                    continue;
                }

                var mark = clauses[i].Begin(run);
                if (own is null)
                {
                    await clauses[i].RunAsync(default!, value, nulls.IsNull(value), run).ConfigureAwait(false);
                }
                else
                {
                    reported |= await clauses[i].Node!.SalvageAsync(own, reporting && !reported, run).ConfigureAwait(false);
                }

                if (clauses[i].End(mark, value, run))
                {
                    Guard(frame, run);
                    break;
                }
            }

            if (reported)
            {
                Set(Reported, frame, run);
            }
            else if (reporting && isLast && IsAttribute)
            {
                own?.Report(run);
            }
        }

        End(start, run);
        return reported;
    }

    private Flaw? FlawOf(TValue value, Run run) => nulls.IsNull(value) ? target.ForbidsNull ? Flaw.Missing : null : target.Dissector?.Dissect(value, run);

    /// <summary>The attribute's flaw within that of the entity, or else null and its value. A flaw that is only found now is reported in any case.</summary>
    private Flaw? PartOf(Flaw entity, Run run, ref bool reporting, ref TValue value)
    {
        var index = entity.IndexOf(target.Attribute!);
        if (index >= 0)
        {
            if (entity.Parts![index].Flaw is { } flaw)
            {
                return flaw;
            }

            value = (TValue)entity.Parts[index].Value!;
        }
        else if (entity.Source is not T source || target.IsDeferred || (entity.IsUpdate && IsComputed) || !target.TryGetFromFlawed(source, run, out value))
        {
            return Flaw.Unknown;
        }

        reporting = true;
        return FlawOf(value, run);
    }
}
