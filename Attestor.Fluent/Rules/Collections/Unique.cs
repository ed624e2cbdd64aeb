using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent;

public static partial class CollectionRules
{
    /// <summary>No item may equal an earlier one. Each repeat is a violation at its own index, with the key <c>unique</c>. Takes linear time.</summary>
    public static TSelf Unique<TSelf, TItem>(this IRuleChain<TSelf, IEnumerable<TItem>?> chain, IEqualityComparer<TItem>? comparer = null) =>
        chain.Invariant().Satisfy(new SequenceUniqueRule<TItem, TItem>(new(comparer)));

    /// <inheritdoc cref="Unique{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, IEqualityComparer{TItem})"/>
    public static TSelf Unique<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>> chain, IEqualityComparer<TItem>? comparer = null) =>
        chain.Satisfy(new ArrayUniqueRule<TItem, TItem>(new(comparer)));

    /// <inheritdoc cref="Unique{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, IEqualityComparer{TItem})"/>
    public static TSelf Unique<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>?> chain, IEqualityComparer<TItem>? comparer = null) =>
        chain.Satisfy(new ArrayUniqueRule<TItem, TItem>(new(comparer)));

    /// <summary>
    /// No item may have the same key as an earlier one; a null item has no key, and passes. Each repeat is
    /// a violation at its own index, with the key <c>unique</c>. Takes linear time.
    /// </summary>
    public static TSelf Unique<TSelf, TItem, TKey>(
        this IRuleChain<TSelf, IEnumerable<TItem>?> chain, Func<TItem, TKey> keySelector, IEqualityComparer<TKey>? comparer = null) =>
        chain.Invariant().Satisfy(new SequenceUniqueRule<TItem, TKey>(new(keySelector, comparer)));

    /// <inheritdoc cref="Unique{TSelf, TItem, TKey}(IRuleChain{TSelf, IEnumerable{TItem}}, Func{TItem, TKey}, IEqualityComparer{TKey})"/>
    public static TSelf Unique<TSelf, TItem, TKey>(
        this IRuleChain<TSelf, ImmutableArray<TItem>> chain, Func<TItem, TKey> keySelector, IEqualityComparer<TKey>? comparer = null) =>
        chain.Satisfy(new ArrayUniqueRule<TItem, TKey>(new(keySelector, comparer)));

    /// <inheritdoc cref="Unique{TSelf, TItem, TKey}(IRuleChain{TSelf, IEnumerable{TItem}}, Func{TItem, TKey}, IEqualityComparer{TKey})"/>
    public static TSelf Unique<TSelf, TItem, TKey>(
        this IRuleChain<TSelf, ImmutableArray<TItem>?> chain, Func<TItem, TKey> keySelector, IEqualityComparer<TKey>? comparer = null) =>
        chain.Satisfy(new ArrayUniqueRule<TItem, TKey>(new(keySelector, comparer)));

    internal abstract class UniqueRule<T>(bool isPlainEquality) : Rule<T>("unique")
    {
        internal override bool RunsUserCode => !isPlainEquality;

        public override bool Test(T value) => Check(value, AttestOptions.Default).IsValid;

        public override JsonObject? ToJsonSchema() => isPlainEquality ? Keywords.Of(("uniqueItems", true)) : null;

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            value.Type == typeof(byte[]) ? terms.RefuseBytes()
            : isPlainEquality && TypeShape.Of(value.Type).Item is { } item
                ? terms.WhereEqual(
                    item.Underlying,
                    () => Expression.Equal(terms.Count(QueryTerms.OnItems("Distinct", value)), terms.Count(value)))
                : base.ToQuery(value, terms);
    }

    internal sealed class ArrayUniqueRule<TItem, TKey>(Repeats<TItem, TKey> repeats) : UniqueRule<ImmutableArray<TItem>>(repeats.IsPlainEquality)
    {
        public override Verdict Check(ImmutableArray<TItem> value, AttestOptions options) => repeats.In(value.AsSpan(), options.MaxViolations);
    }

    internal sealed class SequenceUniqueRule<TItem, TKey>(Repeats<TItem, TKey> repeats) : UniqueRule<IEnumerable<TItem>>(repeats.IsPlainEquality)
    {
        public override Verdict Check(IEnumerable<TItem> value, AttestOptions options) => repeats.In(value, options.MaxViolations);
    }
}
