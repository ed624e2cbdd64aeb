using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>Makes policies: checks on values that know nothing of the entity they are used in.</summary>
public static class Policy
{
    /// <summary>Starts a chain of rules on values of one type. It is a policy at every step, and passes everything at first.</summary>
    public static PolicyBuilder<T> For<T>() => new(new(typeof(T), SchemaParts.Empty));

    /// <summary>A policy made of one function.</summary>
    /// <param name="rule">The test. A service that it takes comes from <see cref="AttestOptions.Services"/>.</param>
    /// <param name="key">The key of a failure that names none itself.</param>
    [OverloadResolutionPriority(1)]
    public static Policy<T> Of<T>(Func<T, bool> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.Of<T>(rule, key, (value, _) => rule(value).ToVerdict()));

    /// <inheritdoc cref="Of{T}(Func{T, bool}, string)"/>
    public static Policy<T> Of<T>(Func<T, Verdict> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.Of<T>(rule, key, (value, _) => rule(value)));

    /// <inheritdoc cref="Of{T}(Func{T, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public static Policy<T> Of<TService, T>(Func<TService, T, bool> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.Of<T>(rule, key, (value, options) => rule(options.Resolve<TService>(), value).ToVerdict()));

    /// <inheritdoc cref="Of{T}(Func{T, bool}, string)"/>
    public static Policy<T> Of<TService, T>(Func<TService, T, Verdict> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.Of<T>(rule, key, (value, options) => rule(options.Resolve<TService>(), value)));

    /// <summary>A policy made of one asynchronous function. Synchronous calls refuse the contexts in which it runs.</summary>
    /// <inheritdoc cref="Of{T}(Func{T, bool}, string)" path="/param"/>
    [OverloadResolutionPriority(1)]
    public static Policy<T> OfAsync<T>(Func<T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.OfAsync<T>(rule, key, (value, _, cancellation) => rule(value, cancellation).ToVerdict()));

    /// <inheritdoc cref="OfAsync{T}(Func{T, CancellationToken, Task{bool}}, string)"/>
    public static Policy<T> OfAsync<T>(Func<T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.OfAsync<T>(rule, key, (value, _, cancellation) => rule(value, cancellation)));

    /// <inheritdoc cref="OfAsync{T}(Func{T, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public static Policy<T> OfAsync<TService, T>(Func<TService, T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.OfAsync<T>(rule, key, (value, options, cancellation) => rule(options.Resolve<TService>(), value, cancellation).ToVerdict()));

    /// <inheritdoc cref="OfAsync{T}(Func{T, CancellationToken, Task{bool}}, string)"/>
    public static Policy<T> OfAsync<TService, T>(Func<TService, T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        new(Predicates.OfAsync<T>(rule, key, (value, options, cancellation) => rule(options.Resolve<TService>(), value, cancellation)));

    /// <summary>
    /// A policy made of one expression, which it keeps, so that it can be part of a query. It waits only for the
    /// members that the expression reads.
    /// </summary>
    /// <param name="rule">The test.</param>
    /// <param name="key">The key of its failure.</param>
    public static Policy<T> Where<T>(Expression<Func<T, bool>> rule, string key = Predicates.DefaultKey) =>
        new(ExpressionPredicates.Of(rule, key));

    /// <inheritdoc cref="Policy{T}.And(Policy{T}[])"/>
    public static Policy<T> And<T>(params Policy<T>[] policies) => Policy<T>.Compose(PolicyKind.And, policies);

    /// <inheritdoc cref="Policy{T}.Or(Policy{T}[])"/>
    public static Policy<T> Or<T>(params Policy<T>[] policies) => Policy<T>.Compose(PolicyKind.Or, policies);

    /// <inheritdoc cref="Policy{T}.Xor(Policy{T}[])"/>
    public static Policy<T> Xor<T>(params Policy<T>[] policies) => Policy<T>.Compose(PolicyKind.Xor, policies);

    /// <summary>Passes when the policy fails. It reports one violation, <c>not</c>.</summary>
    public static Policy<T> Not<T>(Policy<T> policy) => !policy;
}
