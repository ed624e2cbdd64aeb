using System.Numerics;

namespace Attestor.Fluent.Rules;

/// <summary>Turns a plain literal into the integer type of a chain.</summary>
internal static class Literals
{
    public static TNumber Fit<TSelf, TValue, TNumber>(this IRuleChain<TSelf, TValue> chain, int literal)
        where TNumber : struct, IBinaryInteger<TNumber> =>
        TNumber.CreateSaturating(literal) is var fitted && int.CreateTruncating(fitted) == literal
            ? fitted
            : throw chain.Mistake($"has a rule with {literal}, which its type cannot hold. Give a number that it can.");
}
