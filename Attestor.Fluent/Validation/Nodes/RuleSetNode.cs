using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>The rules of a schema or of a free-standing chain, in the order declared.</summary>
/// <param name="schema">Null for a chain, which is no level of nesting and leaves null to its rules.</param>
/// <param name="steps">The rules, in runs that have the same target.</param>
/// <param name="flagCount">How many flags the steps share within one entity.</param>
internal sealed partial class RuleSetNode<T>(SchemaDescriptor? schema, Step<T>[] steps, int flagCount) : Node<T>
{
    private readonly NullTest<T> nulls = new();

    // Computed members come last: they are safe to ask once it is known whether the stored ones are there.
    private readonly Step<T>[] dissecting =
        [.. Array.FindAll(steps, step => step.Dissects && !step.IsComputed), .. Array.FindAll(steps, step => step.Dissects && step.IsComputed)];

    public override bool Dissects => dissecting.Length > 0;

    public override void Check(T value, Run run)
    {
        if (!TryEnter(value, run))
        {
            return;
        }

        var (start, frame) = (run.Count, run.Open(flagCount));
        foreach (var step in steps)
        {
            if (!step.Check(value, frame, run))
            {
                break;
            }
        }

        Leave(value, start, frame, run);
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

    public override Flaw? Dissect(T value, Run run)
    {
        if (dissecting.Length == 0 || nulls.IsNull(value) || (schema is not null && !run.TryDescend()))
        {
            return null;
        }

        Flaw? flaw = null;
        foreach (var step in dissecting)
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
            if (steps[i].IsAttribute)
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
