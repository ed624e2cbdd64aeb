using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed partial class AndNode<T>(Node<T>[] branches) : Node<T>(Array.Exists(branches, branch => branch.Dissects))
{
    public override Doubts Screen(T value, int room)
    {
        var doubts = Doubts.None;
        foreach (var branch in branches)
        {
            doubts |= branch.Screen(value, room);
        }

        return doubts;
    }

    public override void Check(T value, Run run)
    {
        for (var i = 0; i < branches.Length && !run.IsHalted; i++)
        {
            branches[i].Check(value, run);
        }
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        for (var i = 0; i < branches.Length && !run.IsHalted; i++)
        {
            await branches[i].CheckAsync(value, run).ConfigureAwait(false);
        }
    }

    public override Flaw? Dissect(T value, Run run) => value is null ? DissectNull(run) : DissectWith(branches, value, run);

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        var reported = false;
        for (var i = 0; i < branches.Length && !run.IsHalted; i++)
        {
            reported |= await branches[i].SalvageAsync(flaw, reporting && !reported, run).ConfigureAwait(false);
        }

        return reported;
    }

    /// <summary>Null is missing to any schema among the branches, even one that has no parts to look into.</summary>
    private Flaw? DissectNull(Run run) => branches.Select(branch => branch.Dissect(default!, run)).FirstOrDefault(flaw => flaw is not null);
}
