using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The same conditions as on a schema, about the value.
public sealed partial class PolicyBuilder<T>
{
    /// <summary>Runs the rule just before it only if the condition holds for the value.</summary>
    public PolicyBuilder<T> When(Func<T, bool> condition) => new(draft.When(Question.Of(condition), expected: true));

    /// <summary>Runs the rule just before it only if the condition does not hold for the value.</summary>
    public PolicyBuilder<T> Unless(Func<T, bool> condition) => new(draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> When(Func<T, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> Unless(Func<T, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for one part of the value. It waits only for the
    /// members that the expression reads.
    /// </summary>
    public PolicyBuilder<T> WhenValue<TOther>(Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        new(draft.When(Question.OfValue(value, condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for one part of the value. It waits only for
    /// the members that the expression reads.
    /// </summary>
    public PolicyBuilder<T> UnlessValue<TOther>(Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        new(draft.When(Question.OfValue(value, condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for one part of the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> WhenValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for one part of the value. It is
    /// asked once.
    /// </summary>
    public PolicyBuilder<T> UnlessValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for a service of the call. It waits for no member.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public PolicyBuilder<T> When<TService>(Func<TService, bool> condition) =>
        new(draft.When(Question.OfService<TService, T>(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for a service of the call. It waits for no
    /// member.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public PolicyBuilder<T> Unless<TService>(Func<TService, bool> condition) =>
        new(draft.When(Question.OfService<TService, T>(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call. It is asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public PolicyBuilder<T> When<TService>(Func<TService, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call. It is
    /// asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public PolicyBuilder<T> Unless<TService>(Func<TService, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for a service of the call and the value.
    /// </summary>
    public PolicyBuilder<T> When<TService>(Func<TService, T, bool> condition) =>
        new(draft.When(Question.Of(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for a service of the call and the value.
    /// </summary>
    public PolicyBuilder<T> Unless<TService>(Func<TService, T, bool> condition) =>
        new(draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call and the value. It
    /// is asked once.
    /// </summary>
    public PolicyBuilder<T> When<TService>(Func<TService, T, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call and the
    /// value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> Unless<TService>(Func<TService, T, bool> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition holds for the value. Synchronous calls then
    /// refuse the contexts in which it is asked.
    /// </summary>
    public PolicyBuilder<T> WhenAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        new(draft.When(Question.OfAsync(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition does not hold for the value. Synchronous calls
    /// then refuse the contexts in which it is asked.
    /// </summary>
    public PolicyBuilder<T> UnlessAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        new(draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> WhenAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for the value. It is
    /// asked once.
    /// </summary>
    public PolicyBuilder<T> UnlessAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition holds for a service of the call and the value.
    /// </summary>
    public PolicyBuilder<T> WhenAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> condition) =>
        new(draft.When(Question.OfAsync(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition does not hold for a service of the call and the
    /// value.
    /// </summary>
    public PolicyBuilder<T> UnlessAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> condition) =>
        new(draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for a service of the call and
    /// the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> WhenAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for a service of the
    /// call and the value. It is asked once.
    /// </summary>
    public PolicyBuilder<T> UnlessAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);
}
