using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed partial class NamedNode<T>(string name, Node<T> inner) : Node<T>(inner.Dissects)
{
    public override Doubts Screen(T value, int room) => inner.Screen(value, room);

    public override void Check(T value, Run run)
    {
        var start = run.Count;
        inner.Check(value, run);
        run.Within(start, LogOp.Named, name);
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        var start = run.Count;
        await inner.CheckAsync(value, run).ConfigureAwait(false);
        run.Within(start, LogOp.Named, name);
    }

    public override Flaw? Dissect(T value, Run run) => inner.Dissect(value, run);

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        var start = run.Count;
        var reported = await inner.SalvageAsync(flaw, reporting, run).ConfigureAwait(false);
        run.Within(start, LogOp.Named, name);
        return reported;
    }
}
