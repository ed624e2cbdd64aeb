using System.Globalization;
using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>One bound of a range, given as an <see cref="int"/> or a <see cref="double"/>.</summary>
internal sealed record Limit(object Given, bool IsExclusive)
{
    public double Number { get; } = Convert.ToDouble(Given, CultureInfo.InvariantCulture);
}

/// <summary>
/// A range on a number that is first converted to the type of the bounds, which rounds it if they are whole.
/// </summary>
/// <param name="key">The key of the built-in rule with such bounds.</param>
/// <param name="min">Null if there is none.</param>
/// <param name="max">Null if there is none.</param>
/// <param name="ceiling">An upper bound that only infinity passes, and that messages do not show.</param>
internal sealed class ConvertedRule<T>(string key, Limit? min, Limit? max, double ceiling = double.PositiveInfinity)
    : Rule<T>(key, ArgumentsOf(min, max))
    where T : struct, IConvertible
{
    private readonly bool rounds = (min ?? max)!.Given is int;

    internal override bool IsPure => true;

    public override bool Test(T value)
    {
        var number = !rounds ? value.ToDouble(null)
            : typeof(T) == typeof(decimal) ? (double)decimal.Round(value.ToDecimal(null))
            : Math.Round(value.ToDouble(null));

        // NaN ranks below every number, so the lower bound alone refuses it.
        return (min is null || (min.IsExclusive ? number > min.Number : number >= min.Number))
            && (max is null || !(max.IsExclusive ? number >= max.Number : number > max.Number))
            && !(number > ceiling);
    }

    public override JsonObject ToJsonSchema() => Keywords.Of(
        (min?.IsExclusive == true ? "exclusiveMinimum" : "minimum", Keywords.Number(min?.Given)),
        (max?.IsExclusive == true ? "exclusiveMaximum" : "maximum", Keywords.Number(max?.Given))) ?? [];

    internal override Expression ToQuery(Expression value, QueryTerms terms)
    {
        Expression Within(Limit? limit, ExpressionType exclusive, ExpressionType inclusive) => limit is null
            ? QueryLogic.True
            : Expression.MakeBinary(
                limit.IsExclusive ? exclusive : inclusive,
                Expression.Convert(value, typeof(double)),
                QueryTerms.Parameter(limit.Number));

        return terms.InDatabaseMeaning(
            "The attribute converts the value to the type of its bounds first.",
            () => QueryLogic.All(
                Within(min, ExpressionType.GreaterThan, ExpressionType.GreaterThanOrEqual),
                Within(max, ExpressionType.LessThan, ExpressionType.LessThanOrEqual)));
    }

    private static ArgumentList ArgumentsOf(Limit? min, Limit? max)
    {
        var lower = min is null ? ArgumentList.Empty : ArgumentList.Of("min", min.Given);
        return max is null ? lower : lower.With("max", max.Given);
    }
}
