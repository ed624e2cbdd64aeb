using System.Diagnostics;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A policy with its context applied, ready to run. Nodes hold no state of a call.</summary>
internal abstract class Node
{
    /// <summary>Whether a value can have missing parts that this node would find.</summary>
    public virtual bool Dissects => false;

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
internal abstract partial class Node<T> : Node
{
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

    /// <summary>Validates a value that nothing has looked into yet.</summary>
    public void Examine(T value, Run run)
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
