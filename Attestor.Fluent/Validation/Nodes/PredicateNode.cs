using System.Diagnostics;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed partial class PredicateNode<T>(PredicateLeaf<T> leaf) : Node<T>(dissects: false)
{
    private readonly Test<T> test = (Test<T>)leaf.Test;

    public override void Check(T value, Run run)
    {
        var verdict = run.Answers.TryRecall(out var known) ? known : test(value, run.Options);
        if (!verdict.IsSilent)
        {
            run.Report(verdict, leaf, value);
        }
    }
}

internal sealed class AsyncPredicateNode<T>(PredicateLeaf<T> leaf) : Node<T>(dissects: false)
{
    private readonly AsyncTest<T> test = (AsyncTest<T>)leaf.Test;

    public override void Check(T value, Run run) => throw new UnreachableException("A synchronous call refuses a plan with this node.");

    public override async ValueTask CheckAsync(T value, Run run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        run.Report(await test(value, run.Options, run.Cancellation).ConfigureAwait(false), leaf, value);
    }
}
