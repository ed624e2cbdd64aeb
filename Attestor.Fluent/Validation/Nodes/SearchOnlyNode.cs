using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Stands for a policy that a call has not chosen. It runs no rule, but its value is still searched.</summary>
internal sealed class SearchOnlyNode<T> : Node<T>
{
    public SearchOnlyNode(Node<T> whole)
    {
        Search = whole.Search;
        RequiresValue = whole.RequiresValue;
    }

    public override void Check(T value, Run run)
    {
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) => Code.Nothing;

    public override ValueTask<bool> Accept(PartialWalker walker) => new(false);
}
