using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

// Comparisons with another attribute. Their messages name it and never show its value, which may be sensitive.
public sealed partial class AttributeBuilder<T, TValue>
{
    private delegate bool TryGet(T entity, out TValue other);

    /// <summary>The value must be above that of another member. Null on either side passes. The key is <c>greater_than</c>.</summary>
    public AttributeBuilder<T, TValue> GreaterThan<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("greater_than", ("min", min), Ordered(min, order => order > 0));

    /// <summary>The value must not be below that of another member. Null on either side passes. The key is <c>at_least</c>.</summary>
    public AttributeBuilder<T, TValue> AtLeast<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("at_least", ("min", min), Ordered(min, order => order >= 0));

    /// <summary>The value must be below that of another member. Null on either side passes. The key is <c>less_than</c>.</summary>
    public AttributeBuilder<T, TValue> LessThan<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("less_than", ("max", max), Ordered(max, order => order < 0));

    /// <summary>The value must not be above that of another member. Null on either side passes. The key is <c>at_most</c>.</summary>
    public AttributeBuilder<T, TValue> AtMost<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("at_most", ("max", max), Ordered(max, order => order <= 0));

    /// <summary>The value must lie between those of two other members, both included. A null bound is no bound. The key is <c>between</c>.</summary>
    public AttributeBuilder<T, TValue> Between<TMin, TMax>(Expression<Func<T, TMin>> min, Expression<Func<T, TMax>> max)
    {
        var (above, below) = (Ordered(min, order => order >= 0), Ordered(max, order => order <= 0));
        return Compare("between", ("min", min), (entity, value) => above(entity, value) && below(entity, value), ("max", max));
    }

    /// <summary>The value must equal that of another member, unless it is null itself. The key is <c>equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> EqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("equal_to", ("other", other), Equality(other, expected: true));

    /// <summary>The value must differ from that of another member, unless it is null itself. The key is <c>not_equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> NotEqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("not_equal_to", ("other", other), Equality(other, expected: false));

    /// <summary>The member that a bound reads, or else the expression as text.</summary>
    private static object NameOf(Expression body) => body switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert } conversion => NameOf(conversion.Operand),
        MemberExpression access => access.Member,
        _ => body.ToString(),
    };

    private AttributeBuilder<T, TValue> Compare(
        string key, (string Name, LambdaExpression Bound) first, Func<T, TValue, bool> holds, (string Name, LambdaExpression Bound)? second = null)
    {
        var arguments = ArgumentList.Of((first.Name, NameOf(first.Bound.Body)));
        arguments = second is var (name, bound) ? arguments.With(name, NameOf(bound.Body)) : arguments;
        var failed = new Verdict(new Failure(key) { Arguments = arguments, TextKey = $"{key}.other", NamesMembers = true });
        var nulls = new NullTest<TValue>();
        return Pair(Predicates.OfPair<T, TValue>(
            holds, key, (entity, value, _) => nulls.IsNull(value) || holds(entity, value) ? Verdict.Valid : failed));
    }

    private Func<T, TValue, bool> Ordered<TOther>(Expression<Func<T, TOther>> bound, Func<int, bool> holds)
    {
        var tryGet = Order.IsComparable(typeof(TValue)) ? Other(bound)
            : throw new SchemaException(
                $"{Place} is of type {TypeNames.Of(typeof(TValue))}, which has no order. Implement IComparable on it, or use Validate.");
        return (entity, value) => !tryGet(entity, out var other) || (Order<TValue>.Compare(value, other) is { } order && holds(order));
    }

    private Func<T, TValue, bool> Equality<TOther>(Expression<Func<T, TOther>> member, bool expected)
    {
        var tryGet = Other(member);
        return (entity, value) => (tryGet(entity, out var other) && EqualityComparer<TValue>.Default.Equals(value, other)) == expected;
    }

    /// <summary>Gets the other value as this attribute's type; false if it is null.</summary>
    private TryGet Other<TOther>(Expression<Func<T, TOther>> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        if (!Casts.Fits(typeof(TOther), typeof(TValue)))
        {
            throw new SchemaException(
                $"{Place} is of type {TypeNames.Of(typeof(TValue))} and cannot be compared with {selector}, of type {TypeNames.Of(typeof(TOther))}. "
                + "Cast that to the same type.");
        }

        var get = Accessors.TryMemberOf(selector.Body) is { } direct ? Accessors.Getter<T, TOther>(direct) : selector.Compile();
        var (convert, nulls) = (Casts.Converter<TOther, TValue>(), new NullTest<TOther>());
        return (entity, out other) =>
        {
            var found = get(entity);
            other = nulls.IsNull(found) ? default! : convert(found);
            return !nulls.IsNull(found);
        };
    }
}
