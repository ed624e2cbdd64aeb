using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>Whether a value that is not null stands as it must to another, which may be absent.</summary>
internal delegate bool Relation<in TValue>(TValue value, bool isPresent, TValue other);

/// <summary>One side of a comparison.</summary>
/// <param name="Argument">What messages call it.</param>
/// <param name="Operand">Where its value comes from.</param>
/// <param name="Holds">The <see cref="Relation{TValue}"/>.</param>
/// <param name="Operator">The same relation in a query.</param>
internal sealed record Bound(string Argument, Operand Operand, Delegate Holds, ExpressionType Operator);

/// <summary>A rule that compares an attribute with other values of the entity, and so needs only those.</summary>
internal abstract class Comparison(ImmutableArray<Bound> bounds)
    : MemberTest(ImmutableArray.CreateRange(bounds, bound => bound.Operand))
{
    /// <summary>One, or two for a range.</summary>
    public ImmutableArray<Bound> Bounds => bounds;

    /// <inheritdoc cref="PairQuery"/>
    public Expression ToQuery(Expression entity, Expression value, QueryTerms terms) => QueryLogic.NullOr(
        value,
        present => QueryLogic.All(bounds.Select(bound => terms.Branch(
            bound.Operand,
            entity,
            whenNull: bound.Operator != ExpressionType.Equal,
            other => terms.Compare(present, bound.Operator, other)))));
}

/// <summary>A <see cref="Comparison"/> with the types of its entity and its attribute.</summary>
internal sealed class Comparison<T, TValue>(string key, ImmutableArray<Bound> bounds) : Comparison(bounds)
{
    private readonly NullTest<TValue> nulls = new();

    public Verdict Check(T entity, TValue value, AttestOptions options) => nulls.IsNull(value)
        ? Verdict.Valid
        : Compare(value, OperandAt(0).In(entity), Bounds.Length == 1 ? default : OperandAt(1).In(entity));

    public override Verdict CheckMembers(MemberValues members, object? value) => Nulls.IsNull(value)
        ? Verdict.Valid
        : Compare((TValue)value, OperandAt(0).From(members), Bounds.Length == 1 ? default : OperandAt(1).From(members));

    private static bool Holds(Bound bound, TValue value, (bool IsPresent, TValue Value) other) =>
        ((Relation<TValue>)bound.Holds)(value, other.IsPresent, other.Value);

    /// <summary>A message names a member, and shows any other value.</summary>
    private static object Shown(Bound bound, (bool IsPresent, TValue Value) other) =>
        bound.Operand.Member ?? (object)new ComputedBound(other.IsPresent ? other.Value : null);

    private Operand<T, TValue> OperandAt(int index) => (Operand<T, TValue>)Bounds[index].Operand;

    private Verdict Compare(TValue value, (bool, TValue) first, (bool, TValue) second)
    {
        var isRange = Bounds.Length == 2;
        if (Holds(Bounds[0], value, first) && (!isRange || Holds(Bounds[1], value, second)))
        {
            return Verdict.Valid;
        }

        var arguments = ArgumentList.Of(Bounds[0].Argument, Shown(Bounds[0], first));
        return new(new Failure(key)
        {
            Arguments = isRange ? arguments.With(Bounds[1].Argument, Shown(Bounds[1], second)) : arguments,
            TextKey = Bounds[0].Operand.Member is null ? null : $"{key}.other",
            NamesMembers = true,
        });
    }
}
