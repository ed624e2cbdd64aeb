using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed partial class RuleNode<T>(RuleLeaf<T> leaf) : Node<T>
{
    private readonly Rule<T> rule = leaf.Rule;
    private readonly bool isPure = leaf.Rule.IsPure;

    public override void Check(T value, Run run)
    {
        if (isPure && rule.Test(value))
        {
            return;
        }

        var verdict = rule.Check(value, run.Options);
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
