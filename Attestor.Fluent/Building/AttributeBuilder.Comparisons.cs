using System.Linq.Expressions;
using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

// Comparisons with another member, which messages name, or with a value computed from the entity, which they show.
public sealed partial class AttributeBuilder<T, TValue>
{
    /// <summary>The value must be above that of another member. Null on either side passes. The key is <c>greater_than</c>.</summary>
    public AttributeBuilder<T, TValue> GreaterThan<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("greater_than", "min", Ordered(min), (value, other) => !other.IsPresent || Order<TValue>.Compare(value, other.Value) > 0);

    /// <summary>The value must not be below that of another member. Null on either side passes. The key is <c>at_least</c>.</summary>
    public AttributeBuilder<T, TValue> AtLeast<TOther>(Expression<Func<T, TOther>> min) =>
        Compare("at_least", "min", Ordered(min), (value, other) => !other.IsPresent || Order<TValue>.Compare(value, other.Value) >= 0);

    /// <summary>The value must be below that of another member. Null on either side passes. The key is <c>less_than</c>.</summary>
    public AttributeBuilder<T, TValue> LessThan<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("less_than", "max", Ordered(max), (value, other) => !other.IsPresent || Order<TValue>.Compare(value, other.Value) < 0);

    /// <summary>The value must not be above that of another member. Null on either side passes. The key is <c>at_most</c>.</summary>
    public AttributeBuilder<T, TValue> AtMost<TOther>(Expression<Func<T, TOther>> max) =>
        Compare("at_most", "max", Ordered(max), (value, other) => !other.IsPresent || Order<TValue>.Compare(value, other.Value) <= 0);

    /// <summary>The value must lie between those of two other members, both included. A null bound is no bound. The key is <c>between</c>.</summary>
    public AttributeBuilder<T, TValue> Between<TMin, TMax>(Expression<Func<T, TMin>> min, Expression<Func<T, TMax>> max)
    {
        var (lower, upper) = (Ordered(min), Ordered(max));
        return Comparison("between", (entity, value, _) =>
        {
            var (low, high) = (lower.In(entity), upper.In(entity));
            return (!low.IsPresent || Order<TValue>.Compare(value, low.Value) >= 0) && (!high.IsPresent || Order<TValue>.Compare(value, high.Value) <= 0)
                ? Verdict.Valid
                : Refusal("between", lower.IsMember, ArgumentList.Of("min", lower.Shown(low)).With("max", upper.Shown(high)));
        });
    }

    /// <summary>The value must equal that of another member, unless it is null itself. The key is <c>equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> EqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("equal_to", "other", OtherValue<T, TValue>.Of(other, Place), AreEqual);

    /// <summary>The value must differ from that of another member, unless it is null itself. The key is <c>not_equal_to</c>.</summary>
    public AttributeBuilder<T, TValue> NotEqualTo<TOther>(Expression<Func<T, TOther>> other) =>
        Compare("not_equal_to", "other", OtherValue<T, TValue>.Of(other, Place), (value, found) => !AreEqual(value, found));

    private static bool AreEqual(TValue value, (bool IsPresent, TValue Value) other) =>
        other.IsPresent && EqualityComparer<TValue>.Default.Equals(value, other.Value);

    private static Verdict Refusal(string key, bool isMember, ArgumentList arguments) =>
        new(new Failure(key) { Arguments = arguments, TextKey = isMember ? $"{key}.other" : null, NamesMembers = true });

    private AttributeBuilder<T, TValue> Compare(
        string key, string argument, OtherValue<T, TValue> other, Func<TValue, (bool IsPresent, TValue Value), bool> holds) =>
        Comparison(key, (entity, value, _) => other.In(entity) is var found && holds(value, found)
            ? Verdict.Valid
            : Refusal(key, other.IsMember, ArgumentList.Of(argument, other.Shown(found))));

    private AttributeBuilder<T, TValue> Comparison(string key, PairTest<T, TValue> test)
    {
        var nulls = new NullTest<TValue>();
        return Pair(Predicates.OfPair<T, TValue>(test, key, (entity, value, options) => nulls.IsNull(value) ? Verdict.Valid : test(entity, value, options)));
    }

    private OtherValue<T, TValue> Ordered<TOther>(Expression<Func<T, TOther>> bound) => Order.IsComparable(typeof(TValue))
        ? OtherValue<T, TValue>.Of(bound, Place)
        : throw new SchemaException($"{Place} is of type {TypeNames.Of(typeof(TValue))}, which has no order. Implement IComparable on it, or use Validate.");
}
