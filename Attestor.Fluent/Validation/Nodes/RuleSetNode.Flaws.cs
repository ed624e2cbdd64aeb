using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

// Finds what is missing in an entity, and runs the steps that can do without it.
internal sealed partial class RuleSetNode<T>
{
    // Computed members come last: they are safe to ask once it is known whether the stored ones are there.
    private Step<T>[] Dissecting => field ??= [.. steps.Where(step => step.Plan.Dissects).OrderBy(step => step.Plan.Target.IsComputed)];

    public override Flaw? Dissect(T value, Run run)
    {
        if (nulls.IsNull(value))
        {
            return schema is null ? null : Flaw.Missing;
        }

        if (!Dissects || (schema is not null && !run.TryDescend()))
        {
            return null;
        }

        Flaw? flaw = null;
        foreach (var step in Dissecting)
        {
            if (step.Dissect(value, isFlawed: flaw is not null, run) is { } found)
            {
                flaw = Flaw.Merge(flaw, found, run);
            }
        }

        if (schema is not null)
        {
            run.Ascend();
        }

        return flaw;
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        if (schema is not null && (flaw.IsCollection || !run.Descend()))
        {
            return false;
        }

        // This schema reports the flaws of its own attributes. Others, a subtype's for one, fall to a rule on the whole entity, or come last.
        var rest = schema is null ? flaw : flaw.Without(schema);
        var (start, frame, reported) = (run.Count, run.Open(flagCount), false);
        for (var i = 0; i < steps.Length && !run.IsHalted; i++)
        {
            if (steps[i].Plan.Target.Attribute is not null)
            {
                await steps[i].SalvageAsync(flaw, reporting, frame, run).ConfigureAwait(false);
            }
            else
            {
                reported |= await steps[i].SalvageAsync(rest, reporting && !reported, frame, run).ConfigureAwait(false);
            }
        }

        if (schema is not null && reporting && !reported)
        {
            rest.Report(run);
        }

        Leave(flaw.Source is T source ? source : default!, start, frame, run);
        return reported || (schema is not null && reporting);
    }
}
