using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent.Rules;

/// <summary>A bound, a length or a count whose size is only known during a call.</summary>
/// <param name="Key">The key of the rule with a fixed size.</param>
/// <param name="Argument">What its message calls the size.</param>
/// <param name="Holds">Whether a value keeps within a size. Neither is null.</param>
/// <param name="Query">The same as a query, for the value and the size.</param>
internal sealed record Limit<T, TSize>(
    string Key, string Argument, Func<T, TSize, bool> Holds, Func<Expression, Expression, QueryTerms, Expression> Query)
{
    /// <summary>A size that is null is no limit.</summary>
    public bool Allows(T value, TSize size) => size is null || Holds(value, size);

    public Verdict Refuse(object? size) => new(new Failure(Key)
    {
        Arguments = ArgumentList.Of(Argument, size),
        NamesMembers = size is ComputedBound,
    });
}

/// <summary>The limits that there are.</summary>
internal static class Limits
{
    public static readonly Limit<string, int?> MinLength = new(
        "min_length",
        "min",
        (text, min) => TextRules.LengthRule.Fits(text, min!.Value, int.MaxValue),
        (text, min, terms) => Expression.GreaterThanOrEqual(terms.Length(text), min));

    public static readonly Limit<string, int?> MaxLength = new(
        "max_length",
        "max",
        (text, max) => TextRules.LengthRule.Fits(text, 0, max!.Value),
        (text, max, terms) => Expression.LessThanOrEqual(terms.Length(text), max));

    public static Limit<T, int?> MinCount<T>()
    {
        var count = Counters.For<T>();
        return new(
            "min_count",
            "min",
            (items, min) => count(items) >= min,
            (items, min, terms) => Expression.GreaterThanOrEqual(terms.Count(items), min));
    }

    public static Limit<T, int?> MaxCount<T>()
    {
        var count = Counters.For<T>();
        return new(
            "max_count",
            "max",
            (items, max) => count(items) <= max,
            (items, max, terms) => Expression.LessThanOrEqual(terms.Count(items), max));
    }

    public static Limit<T, T?> Bound<T>(string key, string argument, ExpressionType relation)
    {
        var holds = Relations.Of<T>(relation);
        return new(
            key,
            argument,
            (value, bound) => holds(value, isPresent: true, bound!),
            (value, bound, terms) => terms.Compare(value, relation, bound));
    }
}

/// <summary>A limit whose size a service of the call has.</summary>
internal sealed class ServiceLimitRule<T, TSize, TService>(Limit<T, TSize> limit, Func<TService, TSize> sizeOf)
    : Rule<T>(limit.Key, ArgumentList.Empty)
{
    internal override bool RunsUserCode => true;

    public override bool Test(T value) => Check(value, AttestOptions.Default).IsValid;

    public override Verdict Check(T value, AttestOptions options)
    {
        var size = sizeOf(options.Resolve<TService>());
        return limit.Allows(value, size) ? Verdict.Valid : limit.Refuse(size);
    }

    internal override Expression ToQuery(Expression value, QueryTerms terms) =>
        sizeOf(terms.Options.Resolve<TService>()) is { } size
            ? limit.Query(value, QueryTerms.Parameter(size), terms)
            : QueryLogic.True;
}
