using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using static Attestor.Fluent.Descriptors.QueryLogic;

namespace Attestor.Fluent.Queries;

/// <summary>Says as an expression whether one value passes a policy.</summary>
/// <param name="Terms">The terms of the query.</param>
/// <param name="Value">The value.</param>
/// <param name="Place">Its name in refusals.</param>
/// <param name="Contexts">The contexts in force.</param>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = QueryTerms.OnlyForQueries)]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = QueryTerms.OnlyForQueries)]
internal sealed record Translator(QueryTerms Terms, Expression Value, string Place, ImmutableArray<string> Contexts)
{
    /// <summary>Whether the value may be null, as an item can, or a row of a query over single values.</summary>
    public bool MayBeNull { get; init; }

    /// <summary>Whether all rules pass, so that only missing values count. So it is under a warning.</summary>
    public bool IsLenient { get; init; }

    /// <summary>The key that the rule at hand was given.</summary>
    public string? Key { get; init; }

    /// <summary>The lazy policies on the way here.</summary>
    private ImmutableHashSet<object> Open { get; init; } = [];

    public static Expression Translate(PolicyDescriptor policy, ParameterExpression row, QueryTerms terms) =>
        new Translator(terms, row, TypeNames.Of(row.Type), terms.Options.ContextNames)
        {
            MayBeNull = row.Type == typeof(string) || row.Type.IsValueType,
        }.Passes(policy);

    public Expression Passes(PolicyDescriptor policy) => policy.Kind switch
    {
        PolicyKind.Chain or PolicyKind.Schema => new RuleSetTranslator(this, policy).Passes(),
        PolicyKind.And or PolicyKind.Named => All(policy.Children.Select(Passes)),
        PolicyKind.InContext => (this with { Contexts = [policy.Name!] }).Passes(policy.Children[0]),
        PolicyKind.Lazy => Lazily(policy),
        PolicyKind.Subtype => OnSubtype(policy.Children[0]),
        PolicyKind.Each or PolicyKind.EachKey => OnEach(policy),
        PolicyKind.Projection => OnProjection(policy),
        _ when IsLenient => True,
        PolicyKind.Or => Any(policy.Children.Select(Passes)),
        PolicyKind.Not => Not(Passes(policy.Children[0])),
        PolicyKind.Xor => PassesSomeButNotAll(policy),
        PolicyKind.Rule => policy.Rule!.ToQuery(Present(Value), About(policy)),
        _ => Asks((PredicateLeaf)policy, Value),
    };

    /// <summary>The same for a value that may be null, about which a followed policy is not asked.</summary>
    public Expression Follows(PolicyDescriptor policy, bool forbidsNull = false) => Branch(
        Value,
        whenNull: !forbidsNull && (IsLenient || NullVerdicts.Passes(policy, Contexts, Terms.Options)),
        present => (this with { Value = present, MayBeNull = false }).Passes(policy));

    /// <summary>A predicate on the value, which may also take the entity.</summary>
    public Expression Asks(PredicateLeaf leaf, Expression entity) =>
        leaf.Query?.Invoke(entity, Value, About(leaf)) ?? About(leaf).Refuse(leaf.IsAsync
            ? "It is asynchronous. Keep it out of the query's context with Except or Only."
            : "It is a function. Write it with Policy.Where, EnsureExpression or ValidateExpression.");

    /// <summary>Whether a test holds for each item, value or key of the collection.</summary>
    public Expression Every(bool isOnKeys, Func<Translator, Expression> test)
    {
        var element = Expression.Parameter(QueryTerms.ElementOf(Value.Type), "item");
        Expression item = TypeShape.Of(Value.Type).Key is null
            ? element
            : Expression.Property(element, isOnKeys ? "Key" : "Value");
        var body = test(this with { Value = item, Place = $"{Place}[]" });
        return body == True ? True : QueryTerms.OnItems("All", Value, Expression.Lambda(body, element));
    }

    /// <summary>The terms, set to name this policy if it is refused.</summary>
    public QueryTerms About(PolicyDescriptor policy)
    {
        var name = Key ?? (policy.Kind == PolicyKind.Projection ? null : policy.Name);
        Terms.Subject = name is null ? Place : $"{Place}, \"{name}\"";
        return Terms;
    }

    private Expression PassesSomeButNotAll(PolicyDescriptor policy)
    {
        List<Expression> branches = [.. policy.Children.Select(Passes)];
        return All(Any(branches), Not(All(branches)));
    }

    private Expression Lazily(PolicyDescriptor policy) =>
        !Open.Contains(policy.Identity) ? (this with { Open = Open.Add(policy.Identity) }).Passes(policy.Children[0])
        : IsLenient ? True
        : About(policy)
            .Refuse("It leads back to itself. Keep the rule that closes the loop out of the query's context.");

    private Expression OnSubtype(PolicyDescriptor inner) => inner.ValueType.IsAssignableFrom(Value.Type)
        ? Passes(inner)
        : Any(
            Not(Expression.TypeIs(Value, inner.ValueType)),
            (this with { Value = Expression.Convert(Value, inner.ValueType) }).Passes(inner));

    private Expression OnEach(PolicyDescriptor each) => Value.Type == typeof(byte[]) && !IsLenient
        ? About(each).RefuseBytes()
        : Every(each.Kind == PolicyKind.EachKey, item => each.Children[0].TakesNullItems
            ? (item with { MayBeNull = true }).Passes(each.Children[0])
            : item.Follows(each.Children[0]));

    private Expression OnProjection(PolicyDescriptor projection) =>
        projection.Operands is { IsDefault: false } and [var operand]
            ? Any(
                Not(operand.IsThere(Value)),
                (this with { Value = Inlining.Apply(operand.Selector, Value) }).Follows(projection.Children[0]))
        : IsLenient ? True
        : About(projection).Refuse("A function projects the value. Use ForExpression in place of For.");
}
