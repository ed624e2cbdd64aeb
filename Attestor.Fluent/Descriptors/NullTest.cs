using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>What counts as null: null itself, a default <see cref="ImmutableArray{T}"/>, and an <see cref="INullObject"/>.</summary>
internal static class Nulls
{
    public static bool IsNull([NotNullWhen(false)] object? value) =>
        value is null or INullObject || (value is System.Collections.IList && TypeShape.IsImmutableArray(value.GetType()) && value.Equals(DefaultOf(value.GetType())));

    /// <summary>The boxed default of a type; null for one that can hold null.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The default of a value type needs no constructor.")]
    public static object? DefaultOf(Type type) =>
        type.IsValueType && Nullable.GetUnderlyingType(type) is null ? RuntimeHelpers.GetUninitializedObject(type) : null;
}

/// <summary><see cref="Nulls.IsNull"/> for one type, without boxing. A field of this type holds what is worked out once.</summary>
internal readonly struct NullTest<T>
{
    private readonly Way way;
    private readonly T? boxedDefault;

    public NullTest()
    {
        var underlying = Nullable.GetUnderlyingType(typeof(T));
        way = !typeof(T).IsValueType ? typeof(T).IsSealed && !typeof(INullObject).IsAssignableFrom(typeof(T)) ? Way.Reference : Way.Marker
            : underlying is not null && TypeShape.IsImmutableArray(underlying) ? Way.EitherDefault
            : underlying is not null || TypeShape.IsImmutableArray(typeof(T)) ? Way.Default
            : Way.Never;
        boxedDefault = way == Way.EitherDefault ? (T?)Nulls.DefaultOf(underlying!) : default;
    }

    private enum Way : byte
    {
        Never,
        Reference,
        Marker,
        Default,
        EitherDefault,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNull(T value)
    {
        if (!typeof(T).IsValueType)
        {
            return value is null || (way == Way.Marker && value is INullObject);
        }

        return way != Way.Never && (EqualityComparer<T>.Default.Equals(value, default)
            || (way == Way.EitherDefault && EqualityComparer<T>.Default.Equals(value, boxedDefault)));
    }
}
