using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Hands a value to a policy of another type, if it is one of that type.</summary>
internal sealed class CastNode<T, TInner> : Node<T>
{
    private readonly Cast<T, TInner> cast;
    private readonly Node<TInner> inner;

    public CastNode(Node<TInner> inner, bool isSubtype)
    {
        cast = new(isSubtype);
        this.inner = inner;
        IsAsync = inner.IsAsync;
        Search = inner.Search is NullSearch<TInner> search ? new CastSearch<T, TInner>(cast, search) : null;
    }

    public override int Size => inner.Size;

    public override bool IsBoolean => inner.IsBoolean;

    public override void Check(T value, Run run)
    {
        if (cast.Applies(value))
        {
            inner.Check(cast.Convert(value), run);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) =>
        cast.Emit(value, emit, converted => emit.Check(inner, converted));

    public override ValueTask<bool> Accept(PartialWalker walker) =>
        cast.IsSubtype ? walker.Subtype(typeof(TInner), inner) : inner.Accept(walker);

    protected override ValueTask AwaitRules(T value, Run run) =>
        cast.Applies(value) ? inner.CheckAsync(cast.Convert(value), run) : default;
}
