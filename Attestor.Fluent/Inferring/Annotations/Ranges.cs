using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>
/// The rules for a <see cref="RangeAttribute"/> that has been used once, and so has parsed its bounds.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class Ranges
{
    /// <summary>Null if the attribute has to be called as it is.</summary>
    public static AttributeBuilder<T, TValue>? Add<T, TValue>(AttributeBuilder<T, TValue> chain, RangeAttribute range)
    {
        var type = Nullable.GetUnderlyingType(typeof(TValue)) ?? typeof(TValue);
        var isNumber = !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;
        if (range.OperandType == type && type != typeof(string) && type != typeof(double) && Order.IsComparable(type))
        {
            return Exact(chain, range);
        }

        if (isNumber && range.Minimum is int or double && range.Maximum is int or double)
        {
            return Reflecting.Call<AttributeBuilder<T, TValue>>(
                typeof(Ranges), nameof(Converted), [typeof(T), typeof(TValue), type], chain, range);
        }

        var bounds = ArgumentList.Of(("min", range.Minimum), ("max", range.Maximum));
        return range.MinimumIsExclusive || range.MaximumIsExclusive
            ? null
            : chain.Satisfy(new WordedRule<TValue>(range, new("between") { Arguments = bounds }));
    }

    private static AttributeBuilder<T, TValue> Exact<T, TValue>(AttributeBuilder<T, TValue> chain, RangeAttribute range)
    {
        var min = (TValue)range.Minimum;
        var max = (TValue)range.Maximum;
        var hasMax = range.MaximumIsExclusive
            || range.Maximum is not (int.MaxValue or long.MaxValue or decimal.MaxValue);
        if (hasMax && !range.MinimumIsExclusive && !range.MaximumIsExclusive)
        {
            return chain.Between(min, max);
        }

        chain = range.MinimumIsExclusive ? chain.GreaterThan(min) : chain.AtLeast(min);
        return !hasMax ? chain : range.MaximumIsExclusive ? chain.LessThan(max) : chain.AtMost(max);
    }

    private static AttributeBuilder<T, TValue> Converted<T, TValue, TNumber>(
        AttributeBuilder<T, TValue> chain, RangeAttribute range)
        where TNumber : struct, IConvertible, IMinMaxValue<TNumber>
    {
        var min = new Limit(range.Minimum, range.MinimumIsExclusive);
        var max = new Limit(range.Maximum, range.MaximumIsExclusive);

        // A bound at the end of the type stands for none, and is not worth a place in the message.
        var hasMax = max.IsExclusive || max.Number < TNumber.MaxValue.ToDouble(null);
        if (hasMax && !min.IsExclusive && !max.IsExclusive)
        {
            return chain.Satisfy(new ConvertedRule<TNumber>("between", min, max));
        }

        var lower = min.IsExclusive ? "greater_than" : "at_least";
        return !hasMax
            ? chain.Satisfy(new ConvertedRule<TNumber>(lower, min, null, max.Number))
            : chain.Satisfy(new ConvertedRule<TNumber>(lower, min, null))
                .Satisfy(new ConvertedRule<TNumber>(max.IsExclusive ? "less_than" : "at_most", null, max));
    }
}
