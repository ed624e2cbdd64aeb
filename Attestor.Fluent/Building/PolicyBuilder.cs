using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// A chain of rules on one value, begun with <see cref="Policy.For{T}"/>. It needs no building: every step returns a new,
/// finished policy.
/// </summary>
/// <typeparam name="T">The type of the values that it checks.</typeparam>
public sealed partial class PolicyBuilder<T> : Policy<T>, IChain, IRuleChain<PolicyBuilder<T>, T>,
    IValueChain<PolicyBuilder<T>>
{
    private readonly Draft draft;

    internal PolicyBuilder(Draft draft)
        : base(new ChainDescriptor<T>(draft.DistinctSteps(out _))) => this.draft = draft;

    Draft IChain.Draft => draft;

    private static string Place => $"The value of Policy.For<{TypeNames.Of(typeof(T))}>()";

    /// <inheritdoc/>
    public PolicyBuilder<T> Satisfy<TChecked>(Rule<TChecked> rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return Add(Following.Whole<T, TChecked>(new RuleLeaf<TChecked>(rule), Place), RuleRole.Own);
    }

    /// <summary>Applies another policy to the value.</summary>
    /// <param name="policy">A policy of the value's type, nullable or not, or of a base of it.</param>
    /// <param name="key">If given, the policy's violations become the causes of one under this key.</param>
    public PolicyBuilder<T> Follow<TTarget>(Policy<TTarget> policy, string? key = null) =>
        Add(Following.Whole<T, TTarget>(Following.DescriptorOf(policy, Place), Place), RuleRole.Follow, key);

    /// <summary>Applies a policy that is looked up on first use, which allows recursion.</summary>
    /// <inheritdoc cref="Follow{TTarget}(Policy{TTarget}, string?)" path="/param"/>
    public PolicyBuilder<T> Follow<TTarget>(Func<Policy<TTarget>?> policy, string? key = null) =>
        Add(Following.Whole<T, TTarget>(Following.Lazy(policy), Place), RuleRole.Follow, key);

    /// <inheritdoc cref="AttributeBuilder{T, TValue}.Each{TItem}(Policy{TItem}, string?)"/>
    public PolicyBuilder<T> Each<TItem>(Policy<TItem> policy, string? key = null) =>
        Add(Following.Each<T, TItem>(Following.DescriptorOf(policy, Place), Place), RuleRole.Follow, key);

    /// <inheritdoc cref="AttributeBuilder{T, TValue}.Each{TItem}(Func{Policy{TItem}}, string?)"/>
    public PolicyBuilder<T> Each<TItem>(Func<Policy<TItem>?> policy, string? key = null) =>
        Add(Following.Each<T, TItem>(Following.Lazy(policy), Place), RuleRole.Follow, key);

    /// <inheritdoc cref="AttributeBuilder{T, TValue}.EachKey{TKey}(Policy{TKey}, string?)"/>
    public PolicyBuilder<T> EachKey<TKey>(Policy<TKey> policy, string? key = null) =>
        Add(Following.EachKey<T, TKey>(Following.DescriptorOf(policy, Place), Place), RuleRole.Follow, key);

    /// <summary>
    /// Ends the chain at its first rule that fails, as if each of its rules, before and after this step, had
    /// <c>Guard()</c>. A warning does not end it.
    /// </summary>
    public PolicyBuilder<T> GuardAll() => new(draft.GuardAll(null));

    /// <summary>Applies a policy when the value is of its type or below it.</summary>
    public PolicyBuilder<T> Subtype<TDerived>(Policy<TDerived> policy) =>
        Add(Following.Subtype<T, TDerived>(Following.DescriptorOf(policy, Place), Place), RuleRole.Follow);

    IChain IChain.With(Draft changed) => new PolicyBuilder<T>(changed);

    SchemaException IRuleChain<PolicyBuilder<T>, T>.Mistake(string problem) => new($"{Place} {problem}");

    Question IValueChain<PolicyBuilder<T>>.HasText() => Question.OfText();

    private PolicyBuilder<T> Add(PolicyDescriptor policy, RuleRole role, string? key = null) => new(draft.Add(null, policy, role, key));
}
