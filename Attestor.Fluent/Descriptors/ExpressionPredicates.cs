using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>Turns a test that is given as an expression into a predicate that keeps it.</summary>
internal static class ExpressionPredicates
{
    private static readonly Func<bool, bool> Itself = answer => answer;

    public static PolicyDescriptor Of<T>(Expression<Func<T, bool>> rule, string key)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        var answer = Answer(rule);
        return new PredicateLeaf<T>(
            key, Itself, new Test<T>((value, _) => answer.In(value).ToVerdict()), isAsync: false)
        {
            Members = new FunctionOfMembers([answer], (members, _) => answer.From(members).ToVerdict()),
            TakesOperands = true,
            Query = (_, value, _) => Inlining.Apply(answer.Selector, value),
        };
    }

    /// <summary>The test takes the entity and the value of one of its attributes.</summary>
    /// <param name="rule">The test.</param>
    /// <param name="value">Reads that attribute.</param>
    /// <param name="key">The key of its failure.</param>
    public static PolicyDescriptor OfPair<T, TValue>(
        Expression<Func<T, TValue, bool>> rule, Func<Expression, Expression> value, string key)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        var entity = rule.Parameters[0];
        var answer = Answer(
            Expression.Lambda<Func<T, bool>>(Inlining.Apply(rule, entity, value(entity)), entity));
        PairTest<T, TValue> test = (subject, _, _) => answer.In(subject).ToVerdict();
        return new PredicateLeaf<TValue>(key, Itself, test, isAsync: false)
        {
            Members = new FunctionOfMembers([answer], (members, _) => answer.From(members).ToVerdict()),
            TakesOperands = true,
            Query = (subject, given, _) => Inlining.Apply(rule, subject, given),
        };
    }

    /// <summary>A test that is no more than a nested flag is false where that is not there, as it is in SQL.</summary>
    private static PlainOperand<T, bool> Answer<T>(Expression<Func<T, bool>> rule) =>
        new PlainOperand<T, bool>(rule) is var answer && answer.Presence is { } presence
            ? new(rule.Update(Expression.AndAlso(presence, rule.Body), rule.Parameters))
            : answer;
}
