using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// Stands before each schema of a recursive plan, so that a cycle ends and a shared object is checked once.
/// </summary>
internal sealed class RecursiveNode<T> : Node<T>
{
    private readonly Recursion recursion;
    private readonly RecursiveSearch<T> search = new();
    private Node<T> target = null!;
    private bool descendsPlainly;

    // A partial value gets another verdict than a whole one, and another again if its own failures are left out.
    private Recursion? reporting, silent;

    public RecursiveNode(bool isSchema, bool countsDepth, bool isAsync)
    {
        recursion = new(countsDepth);
        RequiresValue = isSchema;
        IsAsync = isAsync;
        Search = search;
    }

    /// <summary>Called once, after the nodes that lead back here have been made.</summary>
    /// <param name="node">The policy.</param>
    /// <param name="mayDescendPlainly">False if the plan always remembers objects.</param>
    public void Close(Node<T> node, bool mayDescendPlainly)
    {
        descendsPlainly = mayDescendPlainly;
        target = node;
        search.Inner = (NullSearch<T>?)node.Search;
        reporting = new(recursion.CountsDepth);
        silent = new(recursion.CountsDepth);
    }

    public override void Check(T value, Run run)
    {
        if (recursion.TryEnter(IdentityOf(value), run))
        {
            target.Execute(value, run);
            recursion.Leave(IdentityOf(value), run);
        }
    }

    /// <summary>Between the samples of a plain descent, entering an object costs nothing.</summary>
    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var enter = emit.Logging(Code.Call(Check, value, emit.Run));
        return !descendsPlainly || recursion.CountsDepth ? enter : Expression.IfThenElse(
            emit.CountDown(nameof(Run.RuleDescent)),
            emit.Unroll(target.Size, () => emit.Check(target, value)) ?? emit.Logging(target.EmitCall(value, emit)),
            enter);
    }

    public override ValueTask<bool> Accept(PartialWalker walker) =>
        walker.Recursive(walker.Reports ? reporting! : silent!, target);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        if (recursion.TryEnter(IdentityOf(value), run))
        {
            await target.CheckAsync(value, run).ConfigureAwait(false);
            recursion.Leave(IdentityOf(value), run);
        }
    }

    private static object? IdentityOf(T value) => typeof(T).IsValueType ? null : value;
}
