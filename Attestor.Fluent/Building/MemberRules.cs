using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Rules on the whole that name what they read.
public partial class SchemaBuilder<T>
{
    /// <summary>
    /// Adds a rule on two values of the entity. It waits only for the members that the expressions read, so it also
    /// runs while others are missing or unreadable.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> Ensure<T1, T2>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Func<T1, T2, bool> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, rule, key, (a, b) => rule(a, b).ToVerdict()));

    /// <summary>Adds a rule on two values of the entity that answers with a verdict.</summary>
    public SchemaBuilder<T> Ensure<T1, T2>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Func<T1, T2, Verdict> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, rule, key, rule));

    /// <summary>
    /// Adds a rule on three values of the entity. It waits only for the members that the expressions read, so it also
    /// runs while others are missing or unreadable.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public SchemaBuilder<T> Ensure<T1, T2, T3>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Expression<Func<T, T3>> third,
        Func<T1, T2, T3, bool> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, third, rule, key, (a, b, c) => rule(a, b, c).ToVerdict()));

    /// <summary>Adds a rule on three values of the entity that answers with a verdict.</summary>
    public SchemaBuilder<T> Ensure<T1, T2, T3>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Expression<Func<T, T3>> third,
        Func<T1, T2, T3, Verdict> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, third, rule, key, rule));

    private SchemaBuilder<T> OnMembers(PolicyDescriptor predicate) => new(Draft.Add(null, predicate, RuleRole.Pair));
}

public sealed partial class PolicyBuilder<T>
{
    /// <summary>
    /// Adds a rule on two values of the entity. It waits only for the members that the expressions read, so it also
    /// runs while others are missing or unreadable.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> Ensure<T1, T2>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Func<T1, T2, bool> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, rule, key, (a, b) => rule(a, b).ToVerdict()));

    /// <summary>Adds a rule on two values of the entity that answers with a verdict.</summary>
    public PolicyBuilder<T> Ensure<T1, T2>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Func<T1, T2, Verdict> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, rule, key, rule));

    /// <summary>
    /// Adds a rule on three values of the entity. It waits only for the members that the expressions read, so it also
    /// runs while others are missing or unreadable.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public PolicyBuilder<T> Ensure<T1, T2, T3>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Expression<Func<T, T3>> third,
        Func<T1, T2, T3, bool> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, third, rule, key, (a, b, c) => rule(a, b, c).ToVerdict()));

    /// <summary>Adds a rule on three values of the entity that answers with a verdict.</summary>
    public PolicyBuilder<T> Ensure<T1, T2, T3>(
        Expression<Func<T, T1>> first,
        Expression<Func<T, T2>> second,
        Expression<Func<T, T3>> third,
        Func<T1, T2, T3, Verdict> rule,
        string key = Predicates.DefaultKey) =>
        OnMembers(MemberPredicates.Of(first, second, third, rule, key, rule));

    private PolicyBuilder<T> OnMembers(PolicyDescriptor predicate) => Add(predicate, RuleRole.Pair);
}
