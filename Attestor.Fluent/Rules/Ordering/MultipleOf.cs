using System.Linq.Expressions;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

public static partial class OrderRules
{
    /// <summary>
    /// The value must be a whole multiple of <c>{step}</c>. The test is exact, except that binary floating point is forgiven
    /// its rounding when the step has a fraction: 0.3 is a multiple of 0.1. The key is <c>multiple_of</c>.
    /// </summary>
    /// <exception cref="SchemaException">The step is not a finite number above zero.</exception>
    public static TSelf MultipleOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, TValue step)
        where TValue : struct, INumber<TValue> => chain.Step(step);

    /// <inheritdoc cref="MultipleOf{TSelf, TValue}(IRuleChain{TSelf, TValue}, TValue)"/>
    public static TSelf MultipleOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, TValue step)
        where TValue : struct, INumber<TValue> => chain.Step(step);

    /// <summary>
    /// Does the same with a plain literal, for an integer type that an <c>int</c> does not convert to.
    /// </summary>
    /// <exception cref="SchemaException">The step is not above zero, or does not fit the type.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf MultipleOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, int step)
        where TValue : struct, IBinaryInteger<TValue> => chain.Step(chain.Fit<TSelf, TValue, TValue>(step));

    /// <inheritdoc cref="MultipleOf{TSelf, TValue}(IRuleChain{TSelf, TValue}, int)"/>
    [OverloadResolutionPriority(-1)]
    public static TSelf MultipleOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, int step)
        where TValue : struct, IBinaryInteger<TValue> => chain.Step(chain.Fit<TSelf, TValue?, TValue>(step));

    private static TSelf Step<TSelf, TValue, TNumber>(this IRuleChain<TSelf, TValue> chain, TNumber step)
        where TNumber : struct, INumber<TNumber> =>
        TNumber.IsFinite(step) && step > TNumber.Zero
            ? chain.Satisfy(new MultipleOfRule<TNumber>(step))
            : throw chain.Mistake("has MultipleOf with a step that is not a finite number above zero. Give a positive step.");

    internal sealed class MultipleOfRule<T>(T step) : Rule<T>("multiple_of", ("step", step))
        where T : struct, INumber<T>
    {
        // The relative error of rounding the value, the step and a sum or two. A whole step is held exactly, and needs none.
        private readonly double tolerance = T.IsInteger(step) ? 0 : step switch
        {
            double => Math.ScaleB(1, -51),
            float => Math.ScaleB(1, -23),
            Half => Math.ScaleB(1, -10),
            _ => 0,
        };

        internal override bool IsPure => PlainTypes.Include(typeof(T));

        public override bool Test(T value) => tolerance == 0 ? T.IsZero(value % step) : IsNear(double.CreateTruncating(value));

        public override JsonObject? ToJsonSchema() => tolerance == 0 ? Keywords.Of(("multipleOf", Keywords.Number(step))) : null;

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            Type.GetTypeCode(typeof(T)) is (>= TypeCode.SByte and <= TypeCode.UInt64) or TypeCode.Decimal
                ? QueryTerms.IsMultiple(value, step)
                : base.ToQuery(value, terms);

        private bool IsNear(double value) => Math.Abs(Math.IEEERemainder(value, double.CreateTruncating(step))) <= Math.Abs(value) * tolerance;
    }
}
