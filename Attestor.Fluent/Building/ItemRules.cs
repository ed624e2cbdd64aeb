using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// Rules for the items or keys of a collection, written in place: <c>Each(tag =&gt; tag.NotBlank())</c>. Like
/// an attribute's own rules, they are asked about a null item where that is allowed.
/// </summary>
public static class ItemRules
{
    /// <summary>Applies the rules that a function declares to each item.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="rules">Continues the empty chain that it is given.</param>
    /// <param name="key">If given, the violations of each become the causes of one under this key.</param>
    public static TSelf Each<TSelf, TItem>(
        this IRuleChain<TSelf, IEnumerable<TItem>?> chain,
        Func<PolicyBuilder<TItem>, Policy<TItem>> rules,
        string? key = null) => ((IValueChain<TSelf>)chain).Each(Declare(rules), key);

    /// <summary>Applies the rules that a function declares to each item.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="rules">Continues the empty chain that it is given.</param>
    /// <param name="key">If given, the violations of each become the causes of one under this key.</param>
    public static TSelf Each<TSelf, TItem>(
        this IRuleChain<TSelf, ImmutableArray<TItem>> chain,
        Func<PolicyBuilder<TItem>, Policy<TItem>> rules,
        string? key = null) => ((IValueChain<TSelf>)chain).Each(Declare(rules), key);

    /// <summary>Applies the rules that a function declares to each item.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="rules">Continues the empty chain that it is given.</param>
    /// <param name="key">If given, the violations of each become the causes of one under this key.</param>
    public static TSelf Each<TSelf, TItem>(
        this IRuleChain<TSelf, ImmutableArray<TItem>?> chain,
        Func<PolicyBuilder<TItem>, Policy<TItem>> rules,
        string? key = null) => ((IValueChain<TSelf>)chain).Each(Declare(rules), key);

    /// <summary>Applies the rules that a function declares to each value of a dictionary.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="rules">Continues the empty chain that it is given.</param>
    /// <param name="key">If given, the violations of each become the causes of one under this key.</param>
    [OverloadResolutionPriority(1)]
    public static TSelf Each<TSelf, TKey, TItem>(
        this IRuleChain<TSelf, IEnumerable<KeyValuePair<TKey, TItem>>?> chain,
        Func<PolicyBuilder<TItem>, Policy<TItem>> rules,
        string? key = null) => ((IValueChain<TSelf>)chain).Each(Declare(rules), key);

    /// <summary>Applies the rules that a function declares to each key of a dictionary.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="rules">Continues the empty chain that it is given.</param>
    /// <param name="key">If given, the violations of each become the causes of one under this key.</param>
    public static TSelf EachKey<TSelf, TKey, TItem>(
        this IRuleChain<TSelf, IEnumerable<KeyValuePair<TKey, TItem>>?> chain,
        Func<PolicyBuilder<TKey>, Policy<TKey>> rules,
        string? key = null) => ((IValueChain<TSelf>)chain).EachKey(Declare(rules), key);

    private static Policy<TItem> Declare<TItem>(Func<PolicyBuilder<TItem>, Policy<TItem>> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        var declared = rules(Policy.For<TItem>());
        return declared is PolicyBuilder<TItem>
            ? new(new ChainDescriptor<TItem>(declared.Descriptor.Rules) { TakesNullItems = true })
            : declared;
    }
}
