using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// The way into and out of an object under a policy of a recursive plan. Verdicts are remembered under it.
/// </summary>
/// <param name="countsDepth">Whether to count a level of nesting, which a schema does itself.</param>
internal sealed class Recursion(bool countsDepth)
{
    public bool CountsDepth => countsDepth;

    /// <summary>
    /// Whether the policy is to run now, and <see cref="Leave"/> be called. If not, its verdict is logged.
    /// </summary>
    /// <param name="identity">The object; null for a struct.</param>
    /// <param name="run">The call.</param>
    public bool TryEnter(object? identity, Run run)
    {
        if (!(run.RuleDescent.IsOn ? DescendsPlainly(identity, run) : IsNew(identity, run)))
        {
            return false;
        }

        if (!countsDepth || run.Descend())
        {
            return true;
        }

        Remember(identity, run);
        return false;
    }

    public void Leave(object? identity, Run run)
    {
        if (countsDepth)
        {
            run.Ascend();
        }

        Remember(identity, run);
    }

    private static void Remember(object? identity, Run run)
    {
        if (identity is not null && !run.RuleDescent.IsOn)
        {
            run.Memo.Verdicts.End(run);
        }
    }

    private bool DescendsPlainly(object? identity, Run run)
    {
        if (run.RuleDescent.Admits(this, identity, run))
        {
            return true;
        }

        run.Overflow();
        return false;
    }

    private bool IsNew(object? identity, Run run)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            run.FailTooDeep();
            return false;
        }

        if (identity is null)
        {
            run.Memo.Verdicts.Reach(run.Room);
            return true;
        }

        if (run.Memo.Verdicts.Begin(new(this, identity), run))
        {
            return true;
        }

        if (run.Incomplete?.FlawOf(identity) is { } flaw)
        {
            run.Found(flaw);
        }

        return false;
    }
}
