using System.Linq.Expressions;
using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rule objects and policies on the attribute.
public sealed partial class AttributeBuilder<T, TValue> : IValueChain<AttributeBuilder<T, TValue>>
{
    /// <inheritdoc/>
    public AttributeBuilder<T, TValue> Satisfy<TChecked>(Rule<TChecked> rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        var leaf = new RuleLeaf<TChecked>(rule);
        return new(Draft.Add(member, typeof(TValue) == typeof(TChecked) ? leaf : Following.Whole<TValue, TChecked>(leaf, Place), RuleRole.Own), member);
    }

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Follow<TTarget>(Policy<TTarget> policy, string? key = null)
    {
        var descriptor = Following.DescriptorOf(policy, Place);
        return Casts.Fits(typeof(T), typeof(TTarget))
            ? FollowedByEntity<TTarget>(descriptor, key)
            : Followed(Following.Whole<TValue, TTarget>(descriptor, Place), key);
    }

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Follow<TTarget>(Func<Policy<TTarget>?> policy, string? key = null) =>
        Followed(Following.Whole<TValue, TTarget>(Following.Lazy(policy), Place), key);

    /// <summary>Applies a policy to each item, or to each value of a dictionary. A schema also reads and writes the items.</summary>
    /// <param name="policy">A policy of the items' type, nullable or not.</param>
    /// <param name="key">If given, the violations of each item become the causes of one under this key.</param>
    public AttributeBuilder<T, TValue> Each<TItem>(Policy<TItem> policy, string? key = null) =>
        Followed(Following.Each<TValue, TItem>(Following.DescriptorOf(policy, Place), Place), key);

    /// <summary>Applies to each item a policy that is looked up on first use, which allows recursion.</summary>
    /// <inheritdoc cref="Each{TItem}(Policy{TItem}, string?)" path="/param"/>
    public AttributeBuilder<T, TValue> Each<TItem>(Func<Policy<TItem>?> policy, string? key = null) =>
        Followed(Following.Each<TValue, TItem>(Following.Lazy(policy), Place), key);

    /// <summary>Applies a policy to each key of a dictionary. Its violations have the path of the entry.</summary>
    /// <param name="policy">A policy of the keys' type.</param>
    /// <param name="key">If given, the violations of each key become the causes of one under this key.</param>
    public AttributeBuilder<T, TValue> EachKey<TKey>(Policy<TKey> policy, string? key = null) =>
        Followed(Following.EachKey<TValue, TKey>(Following.DescriptorOf(policy, Place), Place), key);

    /// <summary>
    /// Ends the attribute at its first rule that fails, as if each of its rules, before and after this step, had
    /// <c>Guard()</c>. A warning does not end it.
    /// </summary>
    public AttributeBuilder<T, TValue> GuardAll() => With(Draft.GuardAll(member));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Subtype<TDerived>(Policy<TDerived> policy) =>
        typeof(T).IsAssignableFrom(typeof(TDerived)) && !typeof(TValue).IsAssignableFrom(typeof(TDerived)) ? With(OnSubtype(policy))
        : Followed(Following.Subtype<TValue, TDerived>(Following.DescriptorOf(policy, Place), Place), null);

    SchemaException IRuleChain<AttributeBuilder<T, TValue>, TValue>.Mistake(string problem) =>
        new($"{Place} {problem}");

    Question IValueChain<AttributeBuilder<T, TValue>>.HasText()
    {
        var entity = Expression.Parameter(typeof(T));
        return Question.OfText(Expression.Lambda<Func<T, string?>>(Read(entity), entity));
    }

    private Expression Read(Expression entity) => NestedMembers.Read(Draft.Parts.Find(member)!, entity).Value;

    private AttributeBuilder<T, TValue> Followed(PolicyDescriptor policy, string? key) => With(Draft.Add(member, policy, RuleRole.Follow, key));

    private AttributeBuilder<T, TValue> FollowedByEntity<TTarget>(PolicyDescriptor policy, string? key)
    {
        var draft = OnEntity<TTarget>(policy, key);
        return With(!Casts.Fits(typeof(TValue), typeof(TTarget)) ? draft : draft with
        {
            Mistake = draft.Mistake ?? $"A policy of {TypeNames.Of(typeof(TTarget))} fits both {Place} and {Subject} itself, "
                + "so Follow could mean either. Write Follow(() => policy) for the attribute, or Ensure(policy) for the entity.",
        });
    }
}
