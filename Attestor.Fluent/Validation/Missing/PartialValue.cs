using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>What the rules of one target have to go on within a partial entity: a sound value, or a flaw.</summary>
/// <param name="value">The value, if there is no flaw.</param>
/// <param name="flaw">The flaw.</param>
/// <param name="isToReport">Whether the flaw's failures are still to be logged.</param>
internal sealed class PartialValue(object? value, Flaw? flaw, bool isToReport)
{
    /// <summary>For a nested member with a null on the way to it, whose rules do not apply.</summary>
    public static readonly PartialValue NotThere = new(null, null, isToReport: false);

    public object? Value => value;

    public Flaw? Flaw => flaw;

    public bool IsSound => flaw is null;

    /// <summary>Whether no rule can run on it, or on any part of it.</summary>
    public bool IsOpaque => flaw is { Parts: null } or { IsForeign: true };

    public bool IsToReport => isToReport;

    /// <summary>Logs the flaw's failures, unless that has been done.</summary>
    public void Report(Run run)
    {
        (isToReport ? flaw : null)?.Report(run);
        isToReport = false;
    }

    /// <summary>
    /// Runs the clauses of a step as far as they can be; false if a guard has failed or could not run.
    /// </summary>
    /// <param name="step">The step, whose conditions hold.</param>
    /// <param name="entity">Where comparisons find the other members.</param>
    /// <param name="run">The call.</param>
    public async ValueTask<bool> RunAsync(Step step, PartialEntity? entity, Run run)
    {
        if (IsOpaque)
        {
            run.Skip();
            return !step.HasGuard;
        }

        foreach (var clause in step.Clauses)
        {
            if (run.IsHalted)
            {
                break;
            }

            clause.Bracket?.Begin(run);
            await RunAsync(clause, step.Target, entity, run).ConfigureAwait(false);
            if (clause.Bracket?.End<object?, object?>(null, value, run, flaw) == false)
            {
                return false;
            }
        }

        return true;
    }

    private async ValueTask RunAsync(Clause clause, Target target, PartialEntity? entity, Run run)
    {
        if (clause.Node is null)
        {
            CheckPair(clause.Pair, target, entity, run);
        }
        else if (flaw is not null)
        {
            isToReport &= !await clause.Node.Accept(new(flaw, isToReport, run)).ConfigureAwait(false);
        }
        else if (Nulls.IsNull(value) && !clause.TakesNull)
        {
            clause.WhenNull?.Check(run);
        }
        else
        {
            await clause.Node.CheckBoxedAsync(value, run).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Of the rules that take the entity, only those can run that say which of its members they read.
    /// </summary>
    private void CheckPair(PredicateLeaf pair, Target target, PartialEntity? entity, Run run)
    {
        var hasValue = target.Attribute is null || (flaw is null && entity?.IsComplete(target, value) == true);
        if (hasValue && pair.Members is { } test && entity?.ValuesOf(test.Operands) is { } values)
        {
            run.Report(test.CheckMembers(values, value), pair, value);
        }
        else
        {
            run.Skip();
        }
    }
}
