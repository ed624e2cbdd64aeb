using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// Turns a function of two or three values of an entity into a predicate on the entity, which passes if a nested one is
/// not there.
/// </summary>
internal static class MemberPredicates
{
    /// <param name="first">Gives the first value.</param>
    /// <param name="second">Gives the second value.</param>
    /// <param name="given">The user's own function, which <paramref name="judge"/> calls.</param>
    /// <param name="key">The key of failures that name none.</param>
    /// <param name="judge">The function with a verdict as its answer.</param>
    public static PolicyDescriptor Of<T, T1, T2>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Delegate given,
        string key,
        Func<T1, T2, Verdict> judge)
    {
        var (a, b) = (new PlainOperand<T, T1>(first), new PlainOperand<T, T2>(second));
        return Leaf<T>(
            given,
            key,
            [a, b],
            members => judge(a.From(members), b.From(members)),
            (entity, _, _) => a.IsIn(entity) && b.IsIn(entity) ? judge(a.In(entity), b.In(entity)) : Verdict.Valid);
    }

    public static PolicyDescriptor Of<T, T1, T2, T3>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Expression<Func<T, T3>> third,
        Delegate given,
        string key,
        Func<T1, T2, T3, Verdict> judge)
    {
        var (a, b, c) =
            (new PlainOperand<T, T1>(first), new PlainOperand<T, T2>(second), new PlainOperand<T, T3>(third));
        return Leaf<T>(
            given,
            key,
            [a, b, c],
            members => judge(a.From(members), b.From(members), c.From(members)),
            (entity, _, _) => a.IsIn(entity) && b.IsIn(entity) && c.IsIn(entity)
                ? judge(a.In(entity), b.In(entity), c.In(entity))
                : Verdict.Valid);
    }

    private static PredicateLeaf<T> Leaf<T>(
        Delegate rule,
        string key,
        ImmutableArray<Operand> operands,
        Func<MemberValues, Verdict> judge,
        PairTest<T, T> test)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        var members = new FunctionOfMembers(
            operands, (known, _) => operands.All(operand => operand.IsThere(known)) ? judge(known) : Verdict.Valid);
        return new(key, rule, test, isAsync: false) { Members = members, TakesOperands = true };
    }
}
