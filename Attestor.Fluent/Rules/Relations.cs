using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Rules;

/// <summary>How a value must stand to another member's. An absent bound is no bound, and NaN is within none.</summary>
internal static class Relations
{
    public static Relation<T> Of<T>(ExpressionType relation) => relation switch
    {
        ExpressionType.GreaterThan => IsAbove,
        ExpressionType.GreaterThanOrEqual => IsAtLeast,
        ExpressionType.LessThan => IsBelow,
        ExpressionType.LessThanOrEqual => IsAtMost,
        ExpressionType.Equal => IsEqual,
        _ => IsUnequal,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAbove<T>(T value, bool isPresent, T min) => !isPresent || Order<T>.Compare(value, min) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAtLeast<T>(T value, bool isPresent, T min) => !isPresent || Order<T>.Compare(value, min) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBelow<T>(T value, bool isPresent, T max) => !isPresent || Order<T>.Compare(value, max) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAtMost<T>(T value, bool isPresent, T max) => !isPresent || Order<T>.Compare(value, max) <= 0;

    public static bool IsEqual<T>(T value, bool isPresent, T other) =>
        isPresent && EqualityComparer<T>.Default.Equals(value, other);

    public static bool IsUnequal<T>(T value, bool isPresent, T other) => !IsEqual(value, isPresent, other);
}
