using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rules and conditions that keep their expression, so that they can be part of a query and wait only for what they
// read.
// An overload of the plain verbs would take over the calls that pass a lambda, so these have names of their own.
public partial class SchemaBuilder<T>
{
    /// <summary>Does what <c>Ensure</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public SchemaBuilder<T> EnsureExpression(Expression<Func<T, bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Where(rule, key));

    /// <summary>Does what <c>When</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public virtual SchemaBuilder<T> WhenExpression(Expression<Func<T, bool>> condition) =>
        new(Draft.When(Question.OfExpression(condition), expected: true));

    /// <summary>Does what the block form of <c>When</c> does, and keeps the expression.</summary>
    public SchemaBuilder<T> WhenExpression(
        Expression<Func<T, bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: true, block);

    /// <summary>Does what <c>Unless</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public virtual SchemaBuilder<T> UnlessExpression(Expression<Func<T, bool>> condition) =>
        new(Draft.When(Question.OfExpression(condition), expected: false));

    /// <summary>Does what the block form of <c>Unless</c> does, and keeps the expression.</summary>
    public SchemaBuilder<T> UnlessExpression(
        Expression<Func<T, bool>> condition, Func<SchemaBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: false, block);
}

public sealed partial class AttributeBuilder<T, TValue>
{
    /// <summary>Does what <c>Validate</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public AttributeBuilder<T, TValue> ValidateExpression(
        Expression<Func<TValue, bool>> rule, string key = Predicates.DefaultKey) => Own(Policy.Where(rule, key));

    /// <inheritdoc cref="ValidateExpression(Expression{Func{TValue, bool}}, string)"/>
    public AttributeBuilder<T, TValue> ValidateExpression(
        Expression<Func<T, TValue, bool>> rule, string key = Predicates.DefaultKey) =>
        Pair(ExpressionPredicates.OfPair(rule, Read, key));

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> WhenExpression(Expression<Func<T, bool>> condition) =>
        With(Draft.When(Question.OfExpression(condition), expected: true));

    /// <summary>Does what the block form of <c>When</c> does, and keeps the expression.</summary>
    public AttributeBuilder<T, TValue> WhenExpression(
        Expression<Func<T, bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: true, block);

    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> UnlessExpression(Expression<Func<T, bool>> condition) =>
        With(Draft.When(Question.OfExpression(condition), expected: false));

    /// <summary>Does what the block form of <c>Unless</c> does, and keeps the expression.</summary>
    public AttributeBuilder<T, TValue> UnlessExpression(
        Expression<Func<T, bool>> condition, Func<AttributeBuilder<T, TValue>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: false, block);
}

public sealed partial class PolicyBuilder<T>
{
    /// <summary>Does what <c>Ensure</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public PolicyBuilder<T> EnsureExpression(Expression<Func<T, bool>> rule, string key = Predicates.DefaultKey) =>
        Own(Policy.Where(rule, key));

    /// <summary>Does what <c>When</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public PolicyBuilder<T> WhenExpression(Expression<Func<T, bool>> condition) =>
        new(draft.When(Question.OfExpression(condition), expected: true));

    /// <summary>Does what the block form of <c>When</c> does, and keeps the expression.</summary>
    public PolicyBuilder<T> WhenExpression(
        Expression<Func<T, bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: true, block);

    /// <summary>Does what <c>Unless</c> does, and keeps the expression as <c>Policy.Where</c> does.</summary>
    public PolicyBuilder<T> UnlessExpression(Expression<Func<T, bool>> condition) =>
        new(draft.When(Question.OfExpression(condition), expected: false));

    /// <summary>Does what the block form of <c>Unless</c> does, and keeps the expression.</summary>
    public PolicyBuilder<T> UnlessExpression(
        Expression<Func<T, bool>> condition, Func<PolicyBuilder<T>, IChain> block) =>
        this.Conditional(Question.OfExpression(condition), expected: false, block);
}
