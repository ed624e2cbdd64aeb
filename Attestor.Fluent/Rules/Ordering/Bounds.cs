using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

/// <summary>The built-in rules for values that have an order. Text compares ordinally, NaN fails every bound, and null passes.</summary>
public static partial class OrderRules
{
    /// <summary>The value must be greater than <c>{min}</c>. The key is <c>greater_than</c>.</summary>
    /// <exception cref="SchemaException">The type has no order, or the bound is null or NaN.</exception>
    public static TSelf GreaterThan<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue min) =>
        chain.Satisfy(new GreaterThanRule<TValue>(chain.Bound(nameof(GreaterThan), min)));

    /// <summary>The value must be <c>{min}</c> or more. The key is <c>at_least</c>.</summary>
    /// <exception cref="SchemaException">The type has no order, or the bound is null or NaN.</exception>
    public static TSelf AtLeast<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue min) =>
        chain.Satisfy(new AtLeastRule<TValue>(chain.Bound(nameof(AtLeast), min)));

    /// <summary>The value must be less than <c>{max}</c>. The key is <c>less_than</c>.</summary>
    /// <exception cref="SchemaException">The type has no order, or the bound is null or NaN.</exception>
    public static TSelf LessThan<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue max) =>
        chain.Satisfy(new LessThanRule<TValue>(chain.Bound(nameof(LessThan), max)));

    /// <summary>The value must be <c>{max}</c> or less. The key is <c>at_most</c>.</summary>
    /// <exception cref="SchemaException">The type has no order, or the bound is null or NaN.</exception>
    public static TSelf AtMost<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue max) =>
        chain.Satisfy(new AtMostRule<TValue>(chain.Bound(nameof(AtMost), max)));

    /// <summary>The value must lie from <c>{min}</c> to <c>{max}</c>, both included. The key is <c>between</c>.</summary>
    /// <exception cref="SchemaException">The type has no order, a bound is null or NaN, or <paramref name="min"/> is the greater.</exception>
    public static TSelf Between<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue min, TValue max) =>
        Order<TValue>.Rank(chain.Bound(nameof(Between), min), chain.Bound(nameof(Between), max)) <= 0
            ? chain.Satisfy(new BetweenRule<TValue>(min, max))
            : throw chain.Mistake("has Between with a minimum above its maximum, which nothing can satisfy. Give the smaller bound first.");

    private static TValue Bound<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, string verb, TValue bound) =>
        Order.IsComparable(typeof(TValue)) && bound is not null && !bound.Equals(Order.NaNOf(typeof(TValue)))
            ? bound
            : throw chain.Mistake(BoundProblem(verb, typeof(TValue)));

    internal static string BoundProblem(string verb, Type type) => Order.IsComparable(type)
        ? $"has {verb} with a bound that is null or NaN. Give a value to compare with."
        : $"has {verb}, but its type has no order. Implement IComparable<T>, or use Validate.";

    // NaN ranks below every number, so a lower bound refuses it without a test of its own.
    internal sealed class GreaterThanRule<T>(T min) : Rule<T>("greater_than", ArgumentList.Of("min", min))
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        internal override StaticTest StaticTest => new(Holds, min);

        public override bool Test(T value) => Holds(value, min);

        public override JsonObject? ToJsonSchema() => Keywords.Of(("exclusiveMinimum", Keywords.Number(min)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            terms.Compare(value, ExpressionType.GreaterThan, min);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Holds(T value, T min) => Order<T>.Rank(value, min) > 0;
    }

    internal sealed class AtLeastRule<T>(T min) : Rule<T>("at_least", ArgumentList.Of("min", min))
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        internal override StaticTest StaticTest => new(Holds, min);

        public override bool Test(T value) => Holds(value, min);

        public override JsonObject? ToJsonSchema() => Keywords.Of(("minimum", Keywords.Number(min)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            terms.Compare(value, ExpressionType.GreaterThanOrEqual, min);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Holds(T value, T min) => Order<T>.Rank(value, min) >= 0;
    }

    internal sealed class LessThanRule<T>(T max) : Rule<T>("less_than", ArgumentList.Of("max", max))
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        internal override StaticTest StaticTest => new(Holds, max);

        public override bool Test(T value) => Holds(value, max);

        public override JsonObject? ToJsonSchema() => Keywords.Of(("exclusiveMaximum", Keywords.Number(max)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            terms.Compare(value, ExpressionType.LessThan, max);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Holds(T value, T max) =>
            Order<T>.Rank(value, max) < 0 && !Order<T>.IsNaN(value);
    }

    internal sealed class AtMostRule<T>(T max) : Rule<T>("at_most", ArgumentList.Of("max", max))
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        internal override StaticTest StaticTest => new(Holds, max);

        public override bool Test(T value) => Holds(value, max);

        public override JsonObject? ToJsonSchema() => Keywords.Of(("maximum", Keywords.Number(max)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            terms.Compare(value, ExpressionType.LessThanOrEqual, max);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Holds(T value, T max) =>
            Order<T>.Rank(value, max) <= 0 && !Order<T>.IsNaN(value);
    }

    internal sealed class BetweenRule<T>(T min, T max) : Rule<T>("between", ArgumentList.Of("min", min).With("max", max))
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        internal override StaticTest StaticTest => new(Holds, min, max);

        public override bool Test(T value) => Holds(value, min, max);

        public override JsonObject? ToJsonSchema() => Keywords.Of(("minimum", Keywords.Number(min)), ("maximum", Keywords.Number(max)));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            QueryLogic.All(
                terms.Compare(value, ExpressionType.GreaterThanOrEqual, min),
                terms.Compare(value, ExpressionType.LessThanOrEqual, max));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Holds(T value, T min, T max) =>
            Order<T>.Rank(value, min) >= 0 && Order<T>.Rank(value, max) <= 0;
    }
}
