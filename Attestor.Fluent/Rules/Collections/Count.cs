using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

/// <summary>The built-in rules for collections. They pass null, and a default <see cref="ImmutableArray{T}"/> counts as null.</summary>
public static partial class CollectionRules
{
    /// <summary>The collection or dictionary must have at least <c>{min}</c> items. The key is <c>min_count</c>.</summary>
    /// <exception cref="SchemaException">The bound is negative.</exception>
    public static TSelf MinCount<TSelf, TItem>(this IRuleChain<TSelf, IEnumerable<TItem>?> chain, int min) =>
        chain.Counted(nameof(MinCount), min, new SequenceCountRule<TItem>("min_count", min, null));

    /// <inheritdoc cref="MinCount{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, int)"/>
    public static TSelf MinCount<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>> chain, int min) =>
        chain.Counted(nameof(MinCount), min, new ArrayCountRule<TItem>("min_count", min, null));

    /// <inheritdoc cref="MinCount{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, int)"/>
    public static TSelf MinCount<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>?> chain, int min) =>
        chain.Counted(nameof(MinCount), min, new ArrayCountRule<TItem>("min_count", min, null));

    /// <summary>The collection or dictionary must have at most <c>{max}</c> items. The key is <c>max_count</c>.</summary>
    /// <exception cref="SchemaException">The bound is negative.</exception>
    public static TSelf MaxCount<TSelf, TItem>(this IRuleChain<TSelf, IEnumerable<TItem>?> chain, int max) =>
        chain.Counted(nameof(MaxCount), max, new SequenceCountRule<TItem>("max_count", null, max));

    /// <inheritdoc cref="MaxCount{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, int)"/>
    public static TSelf MaxCount<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>> chain, int max) =>
        chain.Counted(nameof(MaxCount), max, new ArrayCountRule<TItem>("max_count", null, max));

    /// <inheritdoc cref="MaxCount{TSelf, TItem}(IRuleChain{TSelf, IEnumerable{TItem}}, int)"/>
    public static TSelf MaxCount<TSelf, TItem>(this IRuleChain<TSelf, ImmutableArray<TItem>?> chain, int max) =>
        chain.Counted(nameof(MaxCount), max, new ArrayCountRule<TItem>("max_count", null, max));

    private static TSelf Counted<TSelf, TValue, TChecked>(this IRuleChain<TSelf, TValue> chain, string verb, int bound, Rule<TChecked> rule) =>
        Sizes.Problem(verb, bound, null) is { } problem
            ? throw chain.Mistake(problem)
            : chain.Invariant().Satisfy(rule);

    private static IInvariantChain<TSelf> Invariant<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) =>
        (IInvariantChain<TSelf>)chain;

    internal abstract class CountRule<T>(string key, int? min, int? max) : Rule<T>(key, Sizes.Arguments(min, max))
    {
        private readonly int least = min ?? 0, most = max ?? int.MaxValue;

        internal override bool IsPure => true;

        protected virtual bool IsDictionary => false;

        public override JsonObject ToJsonSchema() => Keywords.Size(IsDictionary ? "Properties" : "Items", least, most);

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            QueryTerms.IsWithin(terms.Count(value), least, most);

        internal override bool? TestPartial(int? count) => count is null ? null : Fits(count.Value);

        protected bool Fits(int count) => count >= least && count <= most;
    }

    internal sealed class ArrayCountRule<TItem>(string key, int? min, int? max) : CountRule<ImmutableArray<TItem>>(key, min, max)
    {
        public override bool Test(ImmutableArray<TItem> value) => Fits(value.Length);
    }

    internal sealed class SequenceCountRule<TItem>(string key, int? min, int? max) : CountRule<IEnumerable<TItem>>(key, min, max)
    {
        protected override bool IsDictionary => typeof(TItem).IsGenericType && typeof(TItem).GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override bool Test(IEnumerable<TItem> value) => Fits(
            value.GetType() == typeof(List<TItem>) ? Unsafe.As<List<TItem>>(value).Count
            : value.GetType() == typeof(TItem[]) ? Unsafe.As<TItem[]>(value).Length
            : value.GetType() == typeof(HashSet<TItem>) ? Unsafe.As<HashSet<TItem>>(value).Count
            : CountOf(value));

        private static int CountOf(IEnumerable<TItem> value) => value switch
        {
            Array array => array.Length,
            IReadOnlyCollection<TItem> collection => collection.Count,
            _ => value.Count(),
        };
    }
}
