using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>Searches one attribute of an entity, or the whole of a lazy sequence.</summary>
internal sealed class MemberSearch<T, TValue>(Target target, Func<T, TValue> getter) : NullSearch<T>
{
    private readonly NullSearch<TValue>? inner = (NullSearch<TValue>?)target.Search;
    private readonly NullTest<TValue> nulls = new();

    public override int Size => 1 + (inner?.Size ?? 0);

    public override bool Finds(T entity, Run run) => target.IsStored
        ? target.IsThere(entity, run) && FindsIn(getter(entity), run)
        : TryRead(entity, run, out var value) && FindsIn(value, run);

    public override void FlagParts(object entity, FoundFlaw flaw, Run run)
    {
        if (!TryRead((T)entity, run, out var value) || !FindsIn(value, run))
        {
            return;
        }

        if (target.Attribute is null)
        {
            inner!.FlagParts(value!, flaw, run);
        }
        else
        {
            var path = target.IsNested ? target.Attribute.Path : [target.Attribute];
            new PathSearch(path, value, nulls.IsNull(value) ? null : inner).FlagParts(entity, flaw, run);
        }
    }

    public override Expression Emit(ParameterExpression entity, Emitter emit)
    {
        var value = emit.Local<TValue>();
        var finds = Expression.Condition(
            Code.IsNull(value),
            Expression.Constant(target.ForbidsNull),
            inner is null ? Code.False : emit.Finds(inner, value));
        var read = Expression.Block(Expression.Assign(value, target.EmitRead(entity)), finds);
        return !target.IsStored ? Expression.AndAlso(Code.Invoke(TryRead, entity, emit.Run, value), finds)
            : target.IsNested ? Expression.AndAlso(target.EmitIsThere(entity), read)
            : read;
    }

    private bool TryRead(T entity, Run run, out TValue value) =>
        target.TryGet(entity, getter, run, out value) && target.IsThere(entity, run)
            && target.TrySettle(entity, ref value, run);

    private bool FindsIn(TValue value, Run run) =>
        nulls.IsNull(value) ? target.ForbidsNull : inner is not null && inner.Finds(value, run);
}
