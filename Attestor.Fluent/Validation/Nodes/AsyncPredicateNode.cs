using System.Diagnostics;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// An asynchronous function of the user's. Synchronous calls refuse a plan that has one, and it is never compiled.
/// </summary>
internal sealed class AsyncPredicateNode<T> : Node<T>
{
    private readonly PredicateLeaf<T> leaf;

    public AsyncPredicateNode(PredicateLeaf<T> leaf)
    {
        this.leaf = leaf;
        IsAsync = true;
    }

    public override void Check(T value, Run run) => throw new UnreachableException();

    public override Expression Emit(ParameterExpression value, Emitter emit) => throw new UnreachableException();

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        if (!run.Withholds(value))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var verdict = await ((AsyncTest<T>)leaf.Test)(value, run.Options, run.Cancellation).ConfigureAwait(false);
            run.Report(verdict, leaf, value);
        }
    }
}
