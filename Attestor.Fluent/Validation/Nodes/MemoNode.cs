using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// Stands before each schema of a recursive plan, and remembers its verdict on each object for the length of a
/// call. An object that is still being checked passes, which ends a cycle; a finished one has its failures replayed.
/// </summary>
/// <param name="countsDepth">Whether to count a level of nesting, which a schema does itself.</param>
internal sealed class MemoNode<T>(bool countsDepth) : Node<T>(dissects: true)
{
    private readonly object dissected = new();

    /// <summary>Set once, after the nodes that lead back here have been made.</summary>
    public Node<T> Target { get; set; } = null!;

    public override void Check(T value, Run run)
    {
        var identity = IdentityOf(value);
        if (FlawIn(identity, run) is { } flaw)
        {
            Complete(SalvageAllAsync(flaw, run));
        }
        else if (TryBegin(identity, run, out var mark))
        {
            Target.Check(value, run);
            End(identity, mark, run);
        }
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        var identity = IdentityOf(value);
        if (FlawIn(identity, run) is { } flaw)
        {
            await SalvageAllAsync(flaw, run).ConfigureAwait(false);
        }
        else if (TryBegin(identity, run, out var mark))
        {
            await Target.CheckAsync(value, run).ConfigureAwait(false);
            End(identity, mark, run);
        }
    }

    public override Flaw? Dissect(T value, Run run)
    {
        var identity = IdentityOf(value);
        if (identity is not null && !run.Memory.TryAdd(new(dissected, identity), null))
        {
            return FlawIn(identity, run);
        }

        if (countsDepth && !run.TryDescend())
        {
            return null;
        }

        var flaw = Target.Dissect(value, run);
        Ascend(run);
        if (identity is not null && flaw is not null)
        {
            run.Memory[new(dissected, identity)] = flaw;
        }

        return flaw;
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        // Without the flaw's own failures the verdict is another one, so it is remembered apart.
        var identity = reporting && !flaw.IsUpdate ? flaw.Source ?? flaw : reporting ? flaw : flaw.Parts;
        if (TryBegin(identity, run, out var mark))
        {
            if (!await Target.SalvageAsync(flaw, reporting, run).ConfigureAwait(false) && reporting)
            {
                flaw.Report(run);
            }

            End(identity, mark, run);
        }

        return reporting;
    }

    private static object? IdentityOf(T value) => typeof(T).IsValueType ? null : value;

    /// <summary>Within a cycle an object is first taken to be whole, so a check can arrive at one that has since proved not to be.</summary>
    private Flaw? FlawIn(object? identity, Run run) => identity is null ? null : (Flaw?)run.Memory.GetValueOrDefault(new(dissected, identity));

    private bool TryBegin(object? identity, Run run, out Mark mark)
    {
        mark = run.Mark;
        if (identity is not null && !run.Memory.TryAdd(new(this, identity), null))
        {
            if (run.Memory[new(this, identity)] is Recording recording)
            {
                run.Replay(recording);
            }

            return false;
        }

        if (!countsDepth || run.Descend())
        {
            return true;
        }

        Remember(identity, mark, run);
        return false;
    }

    private void End(object? identity, in Mark mark, Run run)
    {
        Ascend(run);
        Remember(identity, mark, run);
    }

    private void Remember(object? identity, in Mark mark, Run run)
    {
        if (identity is not null && run.Count > mark.Count)
        {
            run.Memory[new(this, identity)] = run.Record(mark);
        }
    }

    private void Ascend(Run run)
    {
        if (countsDepth)
        {
            run.Ascend();
        }
    }
}
