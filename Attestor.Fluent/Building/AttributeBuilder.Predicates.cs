using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rules written in place, in every combination of: with the entity, with a service, asynchronous, and answering with a bool or a verdict.
public sealed partial class AttributeBuilder<T, TValue>
{
    /// <summary>
    /// Adds a rule on the attribute. It sees the stored value, and null too where that is allowed.
    /// A form that takes the entity is skipped if any value of the entity is missing or unreadable.
    /// </summary>
    /// <param name="rule">The test. A service that it takes comes from <see cref="AttestOptions.Services"/>.</param>
    /// <param name="key">The key of a failure that names none itself.</param>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> Validate(Func<TValue, bool> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    public AttributeBuilder<T, TValue> Validate(Func<TValue, Verdict> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> Validate(Func<T, TValue, bool> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPair<T, TValue>(rule, key, (entity, value, _) => rule(entity, value).ToVerdict()));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    public AttributeBuilder<T, TValue> Validate(Func<T, TValue, Verdict> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPair<T, TValue>(rule, key, (entity, value, _) => rule(entity, value)));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> Validate<TService>(Func<TService, TValue, bool> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    public AttributeBuilder<T, TValue> Validate<TService>(Func<TService, TValue, Verdict> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> Validate<TService>(Func<TService, T, TValue, bool> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPair<T, TValue>(rule, key, (entity, value, options) => rule(options.Resolve<TService>(), entity, value).ToVerdict()));

    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)"/>
    public AttributeBuilder<T, TValue> Validate<TService>(Func<TService, T, TValue, Verdict> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPair<T, TValue>(rule, key, (entity, value, options) => rule(options.Resolve<TService>(), entity, value)));

    /// <summary>Adds an asynchronous rule on the attribute. Synchronous calls then refuse the contexts in which it runs.</summary>
    /// <inheritdoc cref="Validate(Func{TValue, bool}, string)" path="/param"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> ValidateAsync(Func<TValue, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    public AttributeBuilder<T, TValue> ValidateAsync(Func<TValue, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> ValidateAsync(Func<T, TValue, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPairAsync<T, TValue>(rule, key, (entity, value, _, cancellation) => rule(entity, value, cancellation).ToVerdict()));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    public AttributeBuilder<T, TValue> ValidateAsync(Func<T, TValue, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPairAsync<T, TValue>(rule, key, (entity, value, _, cancellation) => rule(entity, value, cancellation)));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> ValidateAsync<TService>(
        Func<TService, TValue, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    public AttributeBuilder<T, TValue> ValidateAsync<TService>(
        Func<TService, TValue, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> ValidateAsync<TService>(
        Func<TService, T, TValue, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPairAsync<T, TValue>(
            rule, key, (entity, value, options, cancellation) => rule(options.Resolve<TService>(), entity, value, cancellation).ToVerdict()));

    /// <inheritdoc cref="ValidateAsync(Func{TValue, CancellationToken, Task{bool}}, string)"/>
    public AttributeBuilder<T, TValue> ValidateAsync<TService>(
        Func<TService, T, TValue, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Pair(Predicates.OfPairAsync<T, TValue>(
            rule, key, (entity, value, options, cancellation) => rule(options.Resolve<TService>(), entity, value, cancellation)));

    private AttributeBuilder<T, TValue> Own(Policy<TValue> predicate) => With(Draft.Add(member, predicate.Descriptor, RuleRole.Own));

    private AttributeBuilder<T, TValue> Pair(PolicyDescriptor predicate) => With(Draft.Add(member, predicate, RuleRole.Pair));
}
