using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The same conditions as on a schema, which here keep the attribute open.
public sealed partial class AttributeBuilder<T, TValue>
{
    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> When(Func<T, bool> condition) =>
        With(Draft.When(Question.Of(condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Unless(Func<T, bool> condition) =>
        With(Draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for the entity. It is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> When(Func<T, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for the entity. It is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> Unless(
        Func<T, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> WhenValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        With(Draft.When(Question.OfValue(value, condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> UnlessValue<TOther>(
        Expression<Func<T, TOther>> value, Func<TOther, bool> condition) =>
        With(Draft.When(Question.OfValue(value, condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for one value of the entity. It is asked
    /// once.
    /// </summary>
    public AttributeBuilder<T, TValue> WhenValue<TOther>(
        Expression<Func<T, TOther>> value,
        Func<TOther, bool> condition,
        Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for one value of the entity. It is
    /// asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> UnlessValue<TOther>(
        Expression<Func<T, TOther>> value,
        Func<TOther, bool> condition,
        Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfValue(value, condition), expected: false, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> When<TService>(Func<TService, bool> condition) =>
        With(Draft.When(Question.OfService<TService, T>(condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Unless<TService>(Func<TService, bool> condition) =>
        With(Draft.When(Question.OfService<TService, T>(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call. It is asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public AttributeBuilder<T, TValue> When<TService>(
        Func<TService, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call. It is
    /// asked once.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public AttributeBuilder<T, TValue> Unless<TService>(
        Func<TService, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfService<TService, T>(condition), expected: false, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> When<TService>(Func<TService, T, bool> condition) =>
        With(Draft.When(Question.Of(condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Unless<TService>(Func<TService, T, bool> condition) =>
        With(Draft.When(Question.Of(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the condition holds for a service of the call and the entity. It
    /// is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> When<TService>(
        Func<TService, T, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the condition does not hold for a service of the call and the
    /// entity. It is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> Unless<TService>(
        Func<TService, T, bool> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.Of(condition), expected: false, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> WhenAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        With(Draft.When(Question.OfAsync(condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> UnlessAsync(Func<T, CancellationToken, Task<bool>> condition) =>
        With(Draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for the entity. It is asked
    /// once.
    /// </summary>
    public AttributeBuilder<T, TValue> WhenAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for the entity. It is
    /// asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> UnlessAsync(
        Func<T, CancellationToken, Task<bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> WhenAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition) =>
        With(Draft.When(Question.OfAsync(condition), expected: true));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> UnlessAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition) =>
        With(Draft.When(Question.OfAsync(condition), expected: false));

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition holds for a service of the call and
    /// the entity. It is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> WhenAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: true, block);

    /// <summary>
    /// Runs the rules that the block declares only if the asynchronous condition does not hold for a service of the
    /// call and the entity. It is asked once.
    /// </summary>
    public AttributeBuilder<T, TValue> UnlessAsync<TService>(
        Func<TService, T, CancellationToken, Task<bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfAsync(condition), expected: false, block);
}
