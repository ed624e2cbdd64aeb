using System.Diagnostics;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A policy with its context applied, ready to run. Nodes hold no state of a call.</summary>
internal abstract class Node(bool dissects, Rule? pureRule)
{
    /// <summary>Whether a value can have missing parts that this node would find.</summary>
    public readonly bool Dissects = dissects;

    /// <summary>The rule, if testing a pure one is all that this node does.</summary>
    public readonly Rule? PureRule = pureRule;

    /// <summary>A node that looks for null among the items that this one goes through; null if they are not of this type.</summary>
    public virtual Node? SeekingNull(TypeShape item) => null;

    /// <summary>Runs the rules that need only the sound parts of a value. Rules that need all of it are skipped, which is the default.</summary>
    /// <param name="flaw">A flaw that has parts.</param>
    /// <param name="reporting">Whether the flaw's own failures are still to be logged. One node does that, so that they fall into place among its rules.</param>
    /// <param name="run">The call.</param>
    /// <returns>Whether this node has logged them.</returns>
    public virtual ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run) => new(false);

    /// <summary>Logs the failures of a flaw, and those of the rules that can still run.</summary>
    public async ValueTask SalvageAllAsync(Flaw flaw, Run run)
    {
        if (flaw.Parts is null || !await SalvageAsync(flaw, reporting: true, run).ConfigureAwait(false))
        {
            flaw.Report(run);
        }
    }

    /// <summary>Ends work that is finished already, because its plan has no asynchronous rule to wait for.</summary>
    public static void Complete(ValueTask work)
    {
        Debug.Assert(work.IsCompleted, "A synchronous plan never waits.");
        work.GetAwaiter().GetResult();
    }
}

/// <summary>A <see cref="Node"/> for values of one type.</summary>
internal abstract partial class Node<T>(bool dissects, Rule? pureRule = null) : Node(dissects, pureRule)
{
    /// <summary>
    /// Rules out what it can in one quick pass, with no log and none of the user's code. Most values are valid, and then
    /// that pass is all the work there is.
    /// </summary>
    /// <param name="value">The value.</param>
    /// <param name="room">How many more levels of nesting are allowed.</param>
    public virtual Doubts Screen(T value, int room) => Dissects ? Doubts.Gaps : Doubts.Rules;

    /// <summary>Runs the rules on a value in which <see cref="Dissect"/> has found nothing.</summary>
    public abstract void Check(T value, Run run);

    /// <summary>Does what <see cref="Check"/> does, and waits for asynchronous rules.</summary>
    public virtual ValueTask CheckAsync(T value, Run run)
    {
        Check(value, run);
        return default;
    }

    /// <summary>Looks for null where none is allowed, down through everything that is followed without a condition. Runs no rule and logs nothing.</summary>
    public virtual Flaw? Dissect(T value, Run run) => null;

    /// <summary>What several nodes find in one value, as one flaw.</summary>
    public static Flaw? DissectWith(Node[] nodes, T value, Run run)
    {
        Flaw? flaw = null;
        foreach (var node in nodes)
        {
            if (node.Dissects && ((Node<T>)node).Dissect(value, run) is { } found)
            {
                flaw = Flaw.Merge(flaw, found, run);
            }
        }

        return flaw;
    }

    /// <summary>Validates a value that nothing has looked into yet.</summary>
    public virtual void Examine(T value, Run run)
    {
        if (Dissect(value, run) is { } flaw)
        {
            Complete(SalvageAllAsync(flaw, run));
        }
        else
        {
            Check(value, run);
        }
    }

    public ValueTask ExamineAsync(T value, Run run) => Dissect(value, run) is { } flaw ? SalvageAllAsync(flaw, run) : CheckAsync(value, run);
}
