using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

internal sealed class RuleLeaf<T>(Rule<T> rule) : PolicyDescriptor(PolicyKind.Rule, typeof(T), rule.Key)
{
    public readonly Rule<T> Typed = rule;

    public override Rule Rule => Typed;

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}

internal delegate Verdict Test<in T>(T value, AttestOptions options);

internal delegate Task<Verdict> AsyncTest<in T>(T value, AttestOptions options, CancellationToken cancellation);

internal delegate Verdict PairTest<in TEntity, in T>(TEntity entity, T value, AttestOptions options);

internal delegate Task<Verdict> AsyncPairTest<in TEntity, in T>(TEntity entity, T value, AttestOptions options, CancellationToken cancellation);

internal delegate Expression PairQuery(Expression entity, Expression value, QueryTerms terms);

/// <summary>A function of the user's, wrapped into one of the four test delegates.</summary>
internal abstract class PredicateLeaf(Type valueType, string key, Delegate given, Delegate test, bool isAsync)
    : PolicyDescriptor(PolicyKind.Predicate, valueType, key)
{
    /// <summary>The function as the user wrote it, which compiled code calls directly where it can.</summary>
    public Delegate Given => given;

    public readonly Delegate Test = test;

    /// <summary>What the test does, if it says which members of the entity it reads.</summary>
    public MemberTest? Members { get; init; }

    /// <summary>Whether <see cref="Given"/> takes the operands of <see cref="Members"/>, and nothing else.</summary>
    public bool TakesOperands { get; init; }

    /// <summary>
    /// Gives it as a query, for the entity and the value; null if it is a function that shows nothing.
    /// </summary>
    public PairQuery? Query { get; init; }

    public override bool IsAsync => isAsync;

    internal override ImmutableArray<Operand> Operands => Members?.Operands ?? default;
}

internal sealed class PredicateLeaf<T>(string key, Delegate given, Delegate test, bool isAsync)
    : PredicateLeaf(typeof(T), key, given, test, isAsync)
{
    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}
