using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A policy with a name or a pinned context, which only matter to the wording of its failures.</summary>
internal sealed class ScopeNode<T> : Node<T>
{
    private readonly LogScope scope;
    private readonly Node<T> inner;

    public ScopeNode(LogScope scope, Node<T> inner)
    {
        this.scope = scope;
        this.inner = inner;
        IsAsync = inner.IsAsync;
        RequiresValue = inner.RequiresValue;
        Search = inner.Search;
    }

    public override int Size => inner.Size;

    public override bool IsBoolean => inner.IsBoolean;

    public override void Check(T value, Run run)
    {
        var start = run.Count;
        inner.Check(value, run);
        run.Within(start, scope);
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) =>
        emit.Within(new() { Scope = scope }, () => emit.Check(inner, value));

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.Within(scope, inner);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        var start = run.Count;
        await inner.CheckAsync(value, run).ConfigureAwait(false);
        run.Within(start, scope);
    }
}
