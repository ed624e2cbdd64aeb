using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// What counts as null: null itself, an <see cref="INullObject"/>, a default <see cref="ImmutableArray{T}"/>, and a
/// boxed default <see cref="ArraySegment{T}"/>. Enumerating either of those two throws.
/// </summary>
internal static class Nulls
{
    private static readonly ConditionalWeakTable<Type, object?> UnsetLists = [];

    public static bool IsNull([NotNullWhen(false)] object? value) =>
        value is null or INullObject || (value.GetType().IsValueType && IsUnsetList(value));

    /// <summary>The boxed default of a type; null for one that can hold null.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The default of a value type needs no constructor.")]
    public static object? DefaultOf(Type type) =>
        type.IsValueType && Nullable.GetUnderlyingType(type) is null ? RuntimeHelpers.GetUninitializedObject(type) : null;

    /// <summary>How to tell whether a value of a declared type is null.</summary>
    public static NullKind KindOf(Type type) =>
        !type.IsValueType ? type.IsSealed && !typeof(INullObject).IsAssignableFrom(type) ? NullKind.Reference : NullKind.Marker
        : Nullable.GetUnderlyingType(type) is { } underlying ? TypeShape.IsImmutableArray(underlying) ? NullKind.EitherDefault : NullKind.Default
        : TypeShape.IsImmutableArray(type) ? NullKind.Default
        : NullKind.Never;

    private static bool IsUnsetList(object value) =>
        value is System.Collections.IEnumerable
        && UnsetLists.GetValue(value.GetType(), UnsetList)?.Equals(value) == true;

    private static object? UnsetList(Type type) =>
        TypeShape.IsImmutableArray(type)
        || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ArraySegment<>))
            ? DefaultOf(type)
            : null;
}

/// <summary><see cref="Nulls.IsNull"/> for one type, without boxing. A field of this type holds what is worked out once.</summary>
internal readonly struct NullTest<T>()
{
    public static readonly NullTest<T> Shared = new();

    private readonly NullKind kind = Nulls.KindOf(typeof(T));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNull(T value) => typeof(T).IsValueType
        ? kind != NullKind.Never && IsDefault(value)
        : value is null || (kind == NullKind.Marker && Nulls.IsNull(value));

    private bool IsDefault(T value) =>
        EqualityComparer<T>.Default.Equals(value, default) || (kind == NullKind.EitherDefault && EqualityComparer<T>.Default.Equals(value, Inner.Default));

    private static class Inner
    {
        public static readonly T? Default = (T?)Nulls.DefaultOf(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
    }
}

internal enum NullKind : byte
{
    Never,
    Reference,

    /// <summary>A reference that may also be an <see cref="INullObject"/>, or a boxed default list.</summary>
    Marker,
    Default,

    /// <summary>A nullable <see cref="ImmutableArray{T}"/>, which has its own default and that of the array.</summary>
    EitherDefault,
}
