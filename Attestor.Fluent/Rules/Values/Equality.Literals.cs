using System.Numerics;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

// A plain literal is an int, from which the compiler cannot infer a byte, a short or an unsigned type.
public static partial class ValueRules
{
    /// <summary>Does what <c>EqualTo</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf EqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, int other)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.EqualTo(chain.Fit<TSelf, TValue, TValue>(other), comparer: null);

    /// <summary>Does what <c>EqualTo</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf EqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, int other)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.EqualTo(chain.Fit<TSelf, TValue?, TValue>(other), comparer: null);

    /// <summary>Does what <c>NotEqualTo</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf NotEqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, int other)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.NotEqualTo(chain.Fit<TSelf, TValue, TValue>(other), comparer: null);

    /// <summary>Does what <c>NotEqualTo</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf NotEqualTo<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, int other)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.NotEqualTo(chain.Fit<TSelf, TValue?, TValue>(other), comparer: null);

    /// <summary>Does what <c>OneOf</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf OneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, params IEnumerable<int> choices)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.OneOf([.. choices.Select(choice => chain.Fit<TSelf, TValue, TValue>(choice))], comparer: null);

    /// <summary>Does what <c>OneOf</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf OneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, params IEnumerable<int> choices)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.OneOf([.. choices.Select(choice => chain.Fit<TSelf, TValue?, TValue>(choice))], comparer: null);

    /// <summary>Does what <c>NoneOf</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf NoneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, params IEnumerable<int> choices)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.NoneOf([.. choices.Select(choice => chain.Fit<TSelf, TValue, TValue>(choice))], comparer: null);

    /// <summary>Does what <c>NoneOf</c> does with plain literals, for any integer type.</summary>
    /// <exception cref="SchemaException">The type cannot hold a literal.</exception>
    [OverloadResolutionPriority(-1)]
    public static TSelf NoneOf<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain, params IEnumerable<int> choices)
        where TValue : struct, IBinaryInteger<TValue> =>
        chain.NoneOf([.. choices.Select(choice => chain.Fit<TSelf, TValue?, TValue>(choice))], comparer: null);
}
