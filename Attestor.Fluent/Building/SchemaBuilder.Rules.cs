using System.Runtime.CompilerServices;
using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rules on the whole entity. The forms that answer with a bool have priority only so that a lambda which just throws is not ambiguous.
public partial class SchemaBuilder<T>
{
    /// <summary>Adds a rule on the whole entity. It is skipped if any value is missing or unreadable.</summary>
    /// <param name="rule">The test. A service that it takes comes from <see cref="AttestOptions.Services"/>.</param>
    /// <param name="key">The key of a failure that names none itself.</param>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> Ensure(Func<T, bool> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    public SchemaBuilder<T> Ensure(Func<T, Verdict> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> Ensure<TService>(Func<TService, T, bool> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <inheritdoc cref="Ensure(Func{T, bool}, string)"/>
    public SchemaBuilder<T> Ensure<TService>(Func<TService, T, Verdict> rule, string key = Predicates.DefaultKey) => Own(Policy.Of(rule, key));

    /// <summary>Adds an asynchronous rule on the whole entity. Synchronous calls then refuse the contexts in which it runs.</summary>
    /// <inheritdoc cref="Ensure(Func{T, bool}, string)" path="/param"/>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> EnsureAsync(Func<T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    public SchemaBuilder<T> EnsureAsync(Func<T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> EnsureAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <inheritdoc cref="EnsureAsync(Func{T, CancellationToken, Task{bool}}, string)"/>
    public SchemaBuilder<T> EnsureAsync<TService>(Func<TService, T, CancellationToken, Task<Verdict>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.OfAsync(rule, key));

    /// <summary>Applies a policy to the whole entity, whichever attribute is open.</summary>
    /// <param name="policy">A policy of the entity's type or of a base of it.</param>
    /// <param name="key">If given, the policy's violations become the causes of one under this key.</param>
    public SchemaBuilder<T> Ensure<TTarget>(Policy<TTarget> policy, string? key = null) =>
        new(OnEntity<TTarget>(Following.DescriptorOf(policy, Subject), key));

    /// <summary>
    /// Applies a policy to the open attribute if it fits that, nullable or not, and to the entity if it fits that. If it fits
    /// both, <see cref="Build"/> throws. A schema that an attribute follows also reads and writes the attribute's value.
    /// </summary>
    /// <param name="policy">The policy.</param>
    /// <param name="key">If given, the policy's violations become the causes of one under this key.</param>
    public virtual SchemaBuilder<T> Follow<TTarget>(Policy<TTarget> policy, string? key = null) => Ensure(policy, key);

    /// <summary>
    /// Applies a policy that is looked up on first use, which allows recursion. It goes to the open attribute, or with none to the
    /// entity.
    /// </summary>
    /// <inheritdoc cref="Follow{TTarget}(Policy{TTarget}, string?)" path="/param"/>
    public virtual SchemaBuilder<T> Follow<TTarget>(Func<Policy<TTarget>?> policy, string? key = null) =>
        new(OnEntity<TTarget>(Following.Lazy(policy), key));

    /// <summary>Applies a policy when the value is of its type or below it: the open attribute's value if that can be, or else the entity.</summary>
    public virtual SchemaBuilder<T> Subtype<TDerived>(Policy<TDerived> policy) => new(OnSubtype(policy));

    private protected Draft OnEntity<TTarget>(PolicyDescriptor policy, string? key) =>
        Draft.Add(null, Following.Whole<T, TTarget>(policy, Subject), RuleRole.Follow, key);

    private SchemaBuilder<T> Own(Policy<T> predicate) => new(Draft.Add(null, predicate.Descriptor, RuleRole.Own));
}
