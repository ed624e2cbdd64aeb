using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Conditions on the rule just before them, and on a block.
public partial class SchemaBuilder<T>
{
    /// <summary>Runs the rule just before it only if the condition holds for the entity.</summary>
    public virtual SchemaBuilder<T> When(Func<T, bool> condition) =>
        new(Draft.When(Question.Of(condition), expected: true));

    /// <summary>Runs the rule just before it only if the condition does not hold for the entity.</summary>
    public virtual SchemaBuilder<T> Unless(Func<T, bool> condition) =>
        new(Draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for the entity. It is asked once.
    /// </summary>
    public SchemaBuilder<T> When(Func<T, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for the entity. It is asked once.
    /// </summary>
    public SchemaBuilder<T> Unless(Func<T, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for one value of the entity. It waits only for the
    /// members that the expression reads.
    /// </summary>
    public virtual SchemaBuilder<T> WhenValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        new(Draft.When(Question.OfValue(value, condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for one value of the entity. It waits only for
    /// the members that the expression reads.
    /// </summary>
    public virtual SchemaBuilder<T> UnlessValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        new(Draft.When(Question.OfValue(value, condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for one value of the entity. It is asked
    /// once.
    /// </summary>
    public SchemaBuilder<T> WhenValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for one value of the entity. It is
    /// asked once.
    /// </summary>
    public SchemaBuilder<T> UnlessValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for a service of the call. It waits for no member.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public virtual SchemaBuilder<T> When<TService>(Func<TService, bool> condition) =>
        new(Draft.When(Question.OfService<TService, T>(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for a service of the call. It waits for no
    /// member.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public virtual SchemaBuilder<T> Unless<TService>(Func<TService, bool> condition) =>
        new(Draft.When(Question.OfService<TService, T>(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call. It is asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public SchemaBuilder<T> When<TService>(Func<TService, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call. It is
    /// asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public SchemaBuilder<T> Unless<TService>(Func<TService, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the condition holds for a service of the call and the entity.
    /// </summary>
    public virtual SchemaBuilder<T> When<TService>(Func<TService, T, bool> condition) =>
        new(Draft.When(Question.Of(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the condition does not hold for a service of the call and the entity.
    /// </summary>
    public virtual SchemaBuilder<T> Unless<TService>(Func<TService, T, bool> condition) =>
        new(Draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call and the entity. It
    /// is asked once.
    /// </summary>
    public SchemaBuilder<T> When<TService>(Func<TService, T, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call and the
    /// entity. It is asked once.
    /// </summary>
    public SchemaBuilder<T> Unless<TService>(Func<TService, T, bool> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition holds for the entity. Synchronous calls then
    /// refuse the contexts in which it is asked.
    /// </summary>
    public virtual SchemaBuilder<T> WhenAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        new(Draft.When(Question.OfAsync(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition does not hold for the entity. Synchronous calls
    /// then refuse the contexts in which it is asked.
    /// </summary>
    public virtual SchemaBuilder<T> UnlessAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        new(Draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for the entity. It is asked
    /// once.
    /// </summary>
    public SchemaBuilder<T> WhenAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for the entity. It is
    /// asked once.
    /// </summary>
    public SchemaBuilder<T> UnlessAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition holds for a service of the call and the entity.
    /// </summary>
    public virtual SchemaBuilder<T> WhenAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> condition) =>
        new(Draft.When(Question.OfAsync(condition), expected: true));

    /// <summary>
    /// Runs the rule just before it only if the asynchronous condition does not hold for a service of the call and the
    /// entity.
    /// </summary>
    public virtual SchemaBuilder<T> UnlessAsync<TService>(Func<TService, T, CancellationToken, Task<bool>> condition) =>
        new(Draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for a service of the call and
    /// the entity. It is asked once.
    /// </summary>
    public SchemaBuilder<T> WhenAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for a service of the
    /// call and the entity. It is asked once.
    /// </summary>
    public SchemaBuilder<T> UnlessAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);
}
