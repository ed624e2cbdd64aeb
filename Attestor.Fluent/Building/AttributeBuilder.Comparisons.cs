using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

// Comparisons with another member, which messages name, or with a value computed from the entity, which they show.
public sealed partial class AttributeBuilder<T, TValue>
{
    /// <summary>The value must be above that of another member. Null on either side passes. The key is <c>greater_than</c>.</summary>
    public AttributeBuilder<T, TValue> GreaterThan<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("greater_than", [Ordered("min", min, ExpressionType.GreaterThan)]);

    /// <summary>The value must not be below that of another member. Null on either side passes. The key is <c>at_least</c>.</summary>
    public AttributeBuilder<T, TValue> AtLeast<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("at_least", [Ordered("min", min, ExpressionType.GreaterThanOrEqual)]);

    /// <summary>The value must be below that of another member. Null on either side passes. The key is <c>less_than</c>.</summary>
    public AttributeBuilder<T, TValue> LessThan<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("less_than", [Ordered("max", max, ExpressionType.LessThan)]);

    /// <summary>The value must not be above that of another member. Null on either side passes. The key is <c>at_most</c>.</summary>
    public AttributeBuilder<T, TValue> AtMost<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("at_most", [Ordered("max", max, ExpressionType.LessThanOrEqual)]);

    /// <summary>The value must lie between those of two other members, both included. A null bound is no bound. The key is <c>between</c>.</summary>
    public AttributeBuilder<T, TValue> Between<TMin, TMax>(
        Expression<Func<T, TMin>> min, Expression<Func<T, TMax>> max) =>
        Compare(
            "between",
            [
                Ordered("min", min, ExpressionType.GreaterThanOrEqual),
                Ordered("max", max, ExpressionType.LessThanOrEqual),
            ]);

    /// <summary>The value must equal that of another member, unless it is null itself. The key is <c>equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> EqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("equal_to", [BoundOf("other", other, ExpressionType.Equal)]);

    /// <summary>The value must differ from that of another member, unless it is null itself. The key is <c>not_equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> NotEqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("not_equal_to", [BoundOf("other", other, ExpressionType.NotEqual)]);

    /// <summary>Adds a length or a count whose size the entity has. Messages show that size.</summary>
    internal AttributeBuilder<T, TValue> Limited(Limit<TValue, int?> limit, Expression<Func<T, int?>> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var size = selector.Body is UnaryExpression { NodeType: ExpressionType.Convert, Operand: var whole }
            && whole.Type == typeof(int)
            ? Operand<T, int?>.Of(Expression.Lambda<Func<T, int>>(whole, selector.Parameters), Place)
            : Operand<T, int?>.Of(selector, Place);
        var nulls = new NullTest<TValue>();
        Verdict Judge(TValue value, int? given) =>
            nulls.IsNull(value) || limit.Allows(value, given) ? Verdict.Valid : limit.Refuse(new ComputedBound(given));

        var members = new FunctionOfMembers([size], (known, value) => Judge((TValue)value!, size.From(known).Value));
        Expression Query(Expression entity, Expression value, QueryTerms terms) => QueryLogic.NullOr(
            value,
            present => terms.Branch(size, entity, whenNull: true, given => limit.Query(present, given, terms)));

        return Pair(Predicates.OfMembers<T, TValue>(
            limit.Key, members, (entity, value, _) => Judge(value, size.In(entity).Value), Query));
    }

    private AttributeBuilder<T, TValue> Compare(string key, ImmutableArray<Bound> bounds)
    {
        var comparison = new Comparison<T, TValue>(key, bounds);
        return Pair(Predicates.OfMembers<T, TValue>(key, comparison, comparison.Check, comparison.ToQuery));
    }

    private Bound BoundOf<TOther>(string argument, Expression<Func<T, TOther>> selector, ExpressionType relation) =>
        new(argument, Operand<T, TValue>.Of(selector, Place), Relations.Of<TValue>(relation), relation);

    private Bound Ordered<TOther>(string argument, Expression<Func<T, TOther>> selector, ExpressionType relation) =>
        Order.IsComparable(typeof(TValue)) ? BoundOf(argument, selector, relation) : throw new SchemaException(
            $"{Place} is of type {TypeNames.Of(typeof(TValue))}, which has no order. "
            + "Implement IComparable on it, or use Validate.");
}
