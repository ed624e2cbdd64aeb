using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rules written in place, in the same forms as those on a whole entity.
public sealed partial class PolicyBuilder<T>
{
    /// <summary>Adds a rule written in place.</summary>
    /// <param name="rule">The test. A service that it takes comes from <see cref="AttestOptions.Services"/>.</param>
    /// <param name="key">The key of a failure that names none itself.</param>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> Ensure(Func<T, bool> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    public PolicyBuilder<T> Ensure(Func<T, Verdict> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> Ensure<TService>(Func<TService, T, bool> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    public PolicyBuilder<T> Ensure<TService>(Func<TService, T, Verdict> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <summary>Adds an asynchronous rule. Synchronous calls then refuse the contexts in which it runs.</summary>
    /// <inheritdoc cref="Ensure(Func{T, bool}, string)" path="/param"/>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> EnsureAsync(Func<T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    public PolicyBuilder<T> EnsureAsync(Func<T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> EnsureAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    public PolicyBuilder<T> EnsureAsync<TService>(Func<TService, T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    private PolicyBuilder<T> Own(Policy<T> predicate) => Add(predicate.Descriptor, RuleRole.Own);
}
