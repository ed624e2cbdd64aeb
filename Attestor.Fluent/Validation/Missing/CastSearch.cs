using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>Searches a value as one of another type, if it is one.</summary>
internal sealed class CastSearch<T, TInner>(Cast<T, TInner> cast, NullSearch<TInner> inner) : NullSearch<T>
{
    public override int Size => inner.Size;

    public override bool Finds(T value, Run run) => cast.Applies(value) && inner.Finds(cast.Convert(value), run);

    public override void FlagParts(object value, FoundFlaw flaw, Run run)
    {
        if (value is TInner)
        {
            inner.FlagParts(value, flaw, run);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) =>
        cast.Emit(value, emit, converted => emit.Finds(inner, converted));
}
