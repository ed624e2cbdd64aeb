using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Queries;

namespace Attestor.Fluent;

/// <summary>Turns a policy into a predicate that LINQ providers can translate.</summary>
public static class QueryExtensions
{
    private const string Reflects = "A query is built by reflection over the types of the policy.";

    /// <summary>
    /// A predicate that holds for just the values that <c>IsValid</c> accepts. Warnings are left out.
    /// </summary>
    /// <param name="policy">The policy.</param>
    /// <param name="options">The context, and the clock and services that rules take their bounds from.</param>
    /// <param name="meaning">What to do with rules that a database means differently.</param>
    /// <exception cref="SchemaException">Some rules cannot be translated. It lists each with its remedy.</exception>
    [RequiresDynamicCode(Reflects)]
    [RequiresUnreferencedCode(Reflects)]
    public static Expression<Func<T, bool>> ToExpression<T>(
        this Policy<T> policy, AttestOptions? options = null, QueryMeaning meaning = QueryMeaning.Exact) =>
        Translate<T, T>(policy, options, meaning, isInMemory: false);

    /// <summary>Keeps the rows that the policy accepts.</summary>
    /// <param name="source">The query.</param>
    /// <param name="policy">A policy of the rows' type, or of a base of it.</param>
    /// <param name="options">The context, and the clock and services that rules take their bounds from.</param>
    /// <param name="meaning">What to do with rules that a database means differently.</param>
    /// <inheritdoc cref="ToExpression" path="/exception"/>
    [RequiresDynamicCode(Reflects)]
    [RequiresUnreferencedCode(Reflects)]
    public static IQueryable<TRow> Where<TRow, T>(
        this IQueryable<TRow> source,
        Policy<T> policy,
        AttestOptions? options = null,
        QueryMeaning meaning = QueryMeaning.Exact)
        where TRow : T
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Where(
            Translate<TRow, T>(policy, options, meaning, isInMemory: source.Provider is EnumerableQuery));
    }

    private static Expression<Func<TRow, bool>> Translate<TRow, T>(
        Policy<T> policy, AttestOptions? options, QueryMeaning meaning, bool isInMemory)
    {
        ArgumentNullException.ThrowIfNull(policy);
        options = policy.Effective(options);
        foreach (var context in options.ContextNames)
        {
            (policy.Descriptor as SchemaDescriptor)?.RequireContext(context);
        }

        if (options.Paths is not null)
        {
            throw new SchemaException("A query cannot be limited to Paths. Give those rules a context of their own.");
        }

        var terms = new QueryTerms(options, meaning, isInMemory);
        var row = Expression.Parameter(typeof(TRow), "row");
        var body = Translator.Translate(policy.Descriptor, row, terms);
        return terms.Refusals.Count == 0 ? Expression.Lambda<Func<TRow, bool>>(body, row) : throw new SchemaException(
            $"These rules of {TypeNames.Of(typeof(T))} cannot be part of a query:"
            + string.Concat(terms.Refusals.Select(refusal => $"\n- {refusal}")));
    }
}
