using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

public static partial class OrderRules
{
    /// <summary>
    /// The value must fit SQL's <c>DECIMAL(precision, scale)</c>: at most <c>{scale}</c> digits after the point, not counting
    /// trailing zeros, and <c>{whole}</c>, the rest of <c>{precision}</c>, before it. The key is <c>precision_scale</c>.
    /// </summary>
    /// <exception cref="SchemaException">The precision is not positive, or the scale is negative or above the precision.</exception>
    public static TSelf PrecisionScale<TSelf>(this IRuleChain<TSelf, decimal> chain, int precision, int scale) => chain.Digits(precision, scale);

    /// <inheritdoc cref="PrecisionScale{TSelf}(IRuleChain{TSelf, decimal}, int, int)"/>
    public static TSelf PrecisionScale<TSelf>(this IRuleChain<TSelf, decimal?> chain, int precision, int scale) => chain.Digits(precision, scale);

    private static TSelf Digits<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, int precision, int scale) =>
        precision > 0 && scale >= 0 && scale <= precision
            ? chain.Satisfy(new PrecisionScaleRule(precision, scale))
            : throw chain.Mistake($"has PrecisionScale({precision}, {scale}). Give a positive precision, then a scale from zero up to it.");

    internal sealed class PrecisionScaleRule(int precision, int scale)
        : Rule<decimal>("precision_scale", ("precision", precision), ("scale", scale), ("whole", precision - scale))
    {
        private const int MostDigits = 28;

        private readonly int places = Math.Min(scale, MostDigits);
        private readonly decimal? limit = precision - scale > MostDigits ? null : Enumerable.Repeat(10m, precision - scale).Aggregate(1m, decimal.Multiply);

        internal override bool IsPure => true;

        public override bool Test(decimal value) =>
            (value.Scale <= places || decimal.Round(value, places) == value) && (limit is null || Math.Abs(value) < limit);

        public override JsonObject? ToJsonSchema() =>
            Keywords.Of(("multipleOf", new decimal(1, 0, 0, false, (byte)places)), ("exclusiveMinimum", -limit), ("exclusiveMaximum", limit));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            QueryLogic.All(
                QueryTerms.IsMultiple(value, new decimal(1, 0, 0, false, (byte)places)),
                limit is null ? QueryLogic.True : terms.Compare(value, ExpressionType.LessThan, limit),
                limit is null ? QueryLogic.True : terms.Compare(value, ExpressionType.GreaterThan, -limit));
    }
}
