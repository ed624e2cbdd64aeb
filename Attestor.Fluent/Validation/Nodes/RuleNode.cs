using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed partial class RuleNode<T>(RuleLeaf<T> leaf) : Node<T>(dissects: false, leaf.Rule.IsPure ? leaf.Rule : null)
{
    private readonly Rule<T> rule = leaf.Rule;

    public override Doubts Screen(T value, int room) => PureRule is not null && rule.Test(value) ? Doubts.None : Doubts.Rules;

    public override void Check(T value, Run run)
    {
        var verdict = PureRule is null && run.Answers.TryRecall(out var known) ? known : rule.Check(value, run.Options);
        if (!verdict.IsSilent)
        {
            run.Report(verdict, leaf, value);
        }
    }

    public override ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        if (flaw.IsCollection && !run.HasOverflowed && rule.TestCount(flaw.Parts!.Count) == false)
        {
            run.Report<object?>(rule.Failed, leaf, null);
        }

        return new(false);
    }
}
