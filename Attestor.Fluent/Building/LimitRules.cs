using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

/// <summary>
/// Bounds, lengths and counts that are taken from a service, as in <c>AtMost((Quota quota) =&gt; quota.Seats)</c>, or
/// from the entity. Each has the key and the message of its fixed form. Null passes, and a limit that is null is none.
/// </summary>
public static class LimitRules
{
    /// <summary>The value must be greater than a bound that a service has.</summary>
    /// <exception cref="SchemaException">The type has no order.</exception>
    public static TSelf GreaterThan<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> min) =>
        chain.Ordered(nameof(GreaterThan), "greater_than", nameof(min), ExpressionType.GreaterThan, min);

    /// <inheritdoc cref="GreaterThan{TSelf, TValue, TService}(IRuleChain{TSelf, TValue}, Func{TService, TValue})"/>
    [OverloadResolutionPriority(-1)]
    public static TSelf GreaterThan<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> min)
        where TValue : struct =>
        chain.Ordered<TSelf, TValue, TValue?, TService>(
            nameof(GreaterThan), "greater_than", nameof(min), ExpressionType.GreaterThan, min);

    /// <summary>The value must not be below a bound that a service has.</summary>
    /// <exception cref="SchemaException">The type has no order.</exception>
    public static TSelf AtLeast<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> min) =>
        chain.Ordered(nameof(AtLeast), "at_least", nameof(min), ExpressionType.GreaterThanOrEqual, min);

    /// <inheritdoc cref="AtLeast{TSelf, TValue, TService}(IRuleChain{TSelf, TValue}, Func{TService, TValue})"/>
    [OverloadResolutionPriority(-1)]
    public static TSelf AtLeast<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> min)
        where TValue : struct =>
        chain.Ordered<TSelf, TValue, TValue?, TService>(
            nameof(AtLeast), "at_least", nameof(min), ExpressionType.GreaterThanOrEqual, min);

    /// <summary>The value must be less than a bound that a service has.</summary>
    /// <exception cref="SchemaException">The type has no order.</exception>
    public static TSelf LessThan<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> max) =>
        chain.Ordered(nameof(LessThan), "less_than", nameof(max), ExpressionType.LessThan, max);

    /// <inheritdoc cref="LessThan{TSelf, TValue, TService}(IRuleChain{TSelf, TValue}, Func{TService, TValue})"/>
    [OverloadResolutionPriority(-1)]
    public static TSelf LessThan<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> max)
        where TValue : struct =>
        chain.Ordered<TSelf, TValue, TValue?, TService>(
            nameof(LessThan), "less_than", nameof(max), ExpressionType.LessThan, max);

    /// <summary>The value must not be above a bound that a service has.</summary>
    /// <exception cref="SchemaException">The type has no order.</exception>
    public static TSelf AtMost<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> max) =>
        chain.Ordered(nameof(AtMost), "at_most", nameof(max), ExpressionType.LessThanOrEqual, max);

    /// <inheritdoc cref="AtMost{TSelf, TValue, TService}(IRuleChain{TSelf, TValue}, Func{TService, TValue})"/>
    [OverloadResolutionPriority(-1)]
    public static TSelf AtMost<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, TValue?> max)
        where TValue : struct =>
        chain.Ordered<TSelf, TValue, TValue?, TService>(
            nameof(AtMost), "at_most", nameof(max), ExpressionType.LessThanOrEqual, max);

    /// <summary>The text must have at least as many code points as a service says.</summary>
    public static TSelf MinLength<TSelf, TService>(this IRuleChain<TSelf, string?> chain, Func<TService, int?> min) =>
        chain.FromService(Limits.MinLength, min);

    /// <summary>The text must have at least as many code points as the entity says.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> MinLength<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>(
        this IRuleChain<AttributeBuilder<T, TValue>, string?> chain, Expression<Func<T, int?>> min) =>
        ((AttributeBuilder<T, TValue>)(object)chain).Limited((Limit<TValue, int?>)(object)Limits.MinLength, min);

    /// <summary>The text must have at most as many code points as a service says.</summary>
    public static TSelf MaxLength<TSelf, TService>(this IRuleChain<TSelf, string?> chain, Func<TService, int?> max) =>
        chain.FromService(Limits.MaxLength, max);

    /// <summary>The text must have at most as many code points as the entity says.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> MaxLength<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>(
        this IRuleChain<AttributeBuilder<T, TValue>, string?> chain, Expression<Func<T, int?>> max) =>
        ((AttributeBuilder<T, TValue>)(object)chain).Limited((Limit<TValue, int?>)(object)Limits.MaxLength, max);

    /// <summary>The collection must have at least as many items as a service says.</summary>
    public static TSelf MinCount<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, int?> min)
        where TValue : IEnumerable? => chain.FromService(Limits.MinCount<TValue>(), min);

    /// <summary>The collection must have at least as many items as the entity says.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> MinCount<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>(
        this AttributeBuilder<T, TValue> chain, Expression<Func<T, int?>> min)
        where TValue : IEnumerable? => chain.Limited(Limits.MinCount<TValue>(), min);

    /// <summary>The collection must have at most as many items as a service says.</summary>
    public static TSelf MaxCount<TSelf, TValue, TService>(
        this IRuleChain<TSelf, TValue> chain, Func<TService, int?> max)
        where TValue : IEnumerable? => chain.FromService(Limits.MaxCount<TValue>(), max);

    /// <summary>The collection must have at most as many items as the entity says.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> MaxCount<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>(
        this AttributeBuilder<T, TValue> chain, Expression<Func<T, int?>> max)
        where TValue : IEnumerable? => chain.Limited(Limits.MaxCount<TValue>(), max);

    private static TSelf Ordered<TSelf, TValue, TBound, TService>(
        this IRuleChain<TSelf, TValue> chain,
        string verb,
        string key,
        string argument,
        ExpressionType relation,
        Func<TService, TBound?> boundOf) => Order.IsComparable(typeof(TValue))
        ? chain.FromService(Limits.Bound<TBound>(key, argument, relation), boundOf)
        : throw chain.Mistake(OrderRules.BoundProblem(verb, typeof(TValue)));

    private static TSelf FromService<TSelf, TValue, TChecked, TSize, TService>(
        this IRuleChain<TSelf, TValue> chain, Limit<TChecked, TSize> limit, Func<TService, TSize> sizeOf)
    {
        ArgumentNullException.ThrowIfNull(sizeOf);
        return chain.Satisfy(new ServiceLimitRule<TChecked, TSize, TService>(limit, sizeOf));
    }
}
