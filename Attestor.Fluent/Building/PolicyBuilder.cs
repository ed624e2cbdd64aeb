using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// A chain of rules on one value, begun with <see cref="Policy.For{T}"/>. It needs no building: every step returns a new,
/// finished policy.
/// </summary>
/// <typeparam name="T">The type of the values that it checks.</typeparam>
public sealed partial class PolicyBuilder<T> : Policy<T>, IChain, IRuleChain<PolicyBuilder<T>, T>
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

    /// <summary>Applies a policy when the value is of its type or below it.</summary>
    public PolicyBuilder<T> Subtype<TDerived>(Policy<TDerived> policy) =>
        Add(Following.Subtype<T, TDerived>(Following.DescriptorOf(policy, Place), Place), RuleRole.Follow);

    /// <summary>Runs the rule just before it only if the condition holds for the value.</summary>
    public PolicyBuilder<T> When(Func<T, bool> condition) => new(draft.When(condition, expected: true));

    /// <summary>Runs the rule just before it only if the condition does not hold for the value.</summary>
    public PolicyBuilder<T> Unless(Func<T, bool> condition) => new(draft.When(condition, expected: false));

    /// <summary>Runs the rules that the block declares only if the condition, which is asked once, holds for the value.</summary>
    public PolicyBuilder<T> When(Func<T, bool> condition, Func<PolicyBuilder<T>, IChain> block) => this.Conditional(condition, expected: true, block);

    /// <summary>Runs the rules that the block declares only if the condition, which is asked once, does not hold for the value.</summary>
    public PolicyBuilder<T> Unless(Func<T, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(condition, expected: false, block);

    IChain IChain.With(Draft changed) => new PolicyBuilder<T>(changed);

    SchemaException IRuleChain<PolicyBuilder<T>, T>.Mistake(string problem) => new($"{Place} {problem}");

    private PolicyBuilder<T> Add(PolicyDescriptor policy, RuleRole role, string? key = null) => new(draft.Add(null, policy, role, key));
}
