using System.Collections.Frozen;
using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

public static partial class ValueRules
{
    /// <summary>The value must equal <c>{other}</c>, by default as its type defines. The key is <c>equal_to</c>.</summary>
    /// <exception cref="SchemaException"><paramref name="other"/> is null.</exception>
    public static TSelf EqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue other, IEqualityComparer<TValue>? comparer = null) =>
        other is null
            ? throw chain.Mistake("has EqualTo(null). Use Absent() to ask for null.")
            : chain.Satisfy(new MembershipRule<TValue>("equal_to", ("other", other), [other], comparer, wanted: true));

    /// <summary>The value must not equal <c>{other}</c>, by default as its type defines. The key is <c>not_equal_to</c>.</summary>
    /// <exception cref="SchemaException"><paramref name="other"/> is null.</exception>
    public static TSelf NotEqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue other, IEqualityComparer<TValue>? comparer = null) =>
        other is null
            ? throw chain.Mistake("has NotEqualTo(null), but that rule passes null. Use Required() to refuse null.")
            : chain.Satisfy(new MembershipRule<TValue>("not_equal_to", ("other", other), [other], comparer, wanted: false));

    /// <summary>The value must be one of the <c>{choices}</c>, which are copied. The key is <c>one_of</c>.</summary>
    /// <exception cref="SchemaException">There are no choices.</exception>
    public static TSelf OneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, params IEnumerable<TValue> choices) => chain.OneOf(choices, null);

    /// <inheritdoc cref="OneOf{TSelf, TValue}(IRuleChain{TSelf, TValue}, IEnumerable{TValue})"/>
    public static TSelf OneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, IEnumerable<TValue> choices)
        where TValue : struct => chain.OneOf(choices.Cast<TValue?>(), null);

    /// <summary>The value must be one of the <c>{choices}</c>, as <paramref name="comparer"/> sees it. The key is <c>one_of</c>.</summary>
    /// <exception cref="SchemaException">There are no choices.</exception>
    public static TSelf OneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, IEnumerable<TValue> choices, IEqualityComparer<TValue>? comparer) =>
        choices.ToImmutableArray() is { IsEmpty: false } copy
            ? chain.Satisfy(new MembershipRule<TValue>("one_of", ("choices", copy), copy, comparer, wanted: true))
            : throw chain.Mistake("has OneOf with no choices, which nothing can satisfy. Give at least one.");

    /// <summary>The value must be none of the <c>{choices}</c>, which are copied. The key is <c>none_of</c>.</summary>
    public static TSelf NoneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, params IEnumerable<TValue> choices) => chain.NoneOf(choices, null);

    /// <inheritdoc cref="NoneOf{TSelf, TValue}(IRuleChain{TSelf, TValue}, IEnumerable{TValue})"/>
    public static TSelf NoneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, IEnumerable<TValue> choices)
        where TValue : struct => chain.NoneOf(choices.Cast<TValue?>(), null);

    /// <summary>The value must be none of the <c>{choices}</c>, as <paramref name="comparer"/> sees it. The key is <c>none_of</c>.</summary>
    public static TSelf NoneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, IEnumerable<TValue> choices, IEqualityComparer<TValue>? comparer)
    {
        var copy = choices.ToImmutableArray();
        return chain.Satisfy(new MembershipRule<TValue>("none_of", ("choices", copy), copy, comparer, wanted: false));
    }

    /// <summary>The value must be, or must not be, among some constants.</summary>
    internal sealed class MembershipRule<T> : Rule<T>
    {
        private readonly ImmutableArray<T> choices;
        private readonly FrozenSet<T> members;
        private readonly bool wanted, hasOwnEquality;
        private readonly Verdict failed;

        public MembershipRule(string key, (string, object?) argument, ImmutableArray<T> choices, IEqualityComparer<T>? comparer, bool wanted)
            : base(key, argument)
        {
            (this.choices, members) = (choices, choices.ToFrozenSet(comparer));
            this.wanted = wanted;
            hasOwnEquality = comparer is null || ReferenceEquals(comparer, StringComparer.Ordinal);

            // A value that fails by being among the arguments is given away by them.
            failed = new(new Failure(key) { Arguments = Given, RevealsValue = !wanted });
        }

        internal override bool IsPure => hasOwnEquality && PlainTypes.Include(typeof(T));

        public override bool Test(T value) => members.Contains(value) == wanted;

        public override Verdict Check(T value, AttestOptions options) => Test(value) ? Verdict.Valid : failed;

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            !hasOwnEquality
                ? terms.Refuse("A query cannot use a comparer. List the spellings, or use ValidateExpression.")
            : wanted ? terms.IsAmong(value, choices)
            : QueryLogic.Not(terms.IsAmong(value, choices));

        public override JsonObject? ToJsonSchema()
        {
            // Under a wider type, such as object, 1 and 1.0 differ although JSON calls them equal.
            var schema = IsPure ? Keywords.OneOf(choices.Distinct(), asConstant: Arguments.ContainsKey("other")) : null;
            return wanted ? schema : Keywords.Not(schema);
        }
    }
}
