using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Rules;

/// <summary>The order of a type, nullable or not: its own, but the same in every culture, and with no place for NaN.</summary>
internal static class Order<T>
{
    // The JIT reads these as constants, so that for most types Compare is a bare comparison.
    private static readonly IComparer<T>? Special = (IComparer<T>?)Order.ComparerOf(typeof(T));
    private static readonly bool HasNaN = Order.NaNOf(typeof(T)) is not null;
    private static readonly T? NaN = HasNaN ? (T?)Order.NaNOf(typeof(T)) : default;

    /// <summary>Below zero if <paramref name="a"/> comes first, above zero if <paramref name="b"/> does; null if either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Compare(T a, T b) => IsNaN(a) || IsNaN(b) ? null : Rank(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNaN(T value) => HasNaN && Comparer<T>.Default.Compare(value, NaN) == 0;

    /// <summary>Like <see cref="Compare"/>, but NaN comes before every number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Rank(T a, T b) =>
        typeof(T) == typeof(decimal) ? Order.Rank((decimal)(object)a!, (decimal)(object)b!)
        : Special is null ? Comparer<T>.Default.Compare(a, b)
        : Special.Compare(a, b);
}

/// <summary>The part of <see cref="Order{T}"/> that need not be compiled again for each type.</summary>
internal static class Order
{
    /// <summary>Zero is the usual bound of an amount, and against it the sign decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Rank(decimal a, decimal b) => decimal.Sign(b) == 0 ? decimal.Sign(a) : RankInFull(a, b);

    public static bool IsComparable(Type type) =>
        Nullable.GetUnderlyingType(type) is { } underlying ? IsComparable(underlying) : typeof(IComparable).IsAssignableFrom(type) || HasGenericOrder(type);

    public static object? ComparerOf(Type type) =>
        type == typeof(string) ? StringComparer.Ordinal : (Nullable.GetUnderlyingType(type) ?? type) == typeof(DateTime) ? new KindComparer() : null;

    public static object? NaNOf(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type == typeof(double) ? (object)double.NaN : type == typeof(float) ? (object)float.NaN : type == typeof(Half) ? (object)Half.NaN : null;
    }

    /// <summary>Inlined, this would force both numbers into memory for the quick case too.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int RankInFull(decimal a, decimal b) => decimal.Compare(a, b);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Comparer<T>.Default keeps IComparable<T> on the types that it compares.")]
    private static bool HasGenericOrder(Type type) =>
        Array.Exists(type.GetInterfaces(), face =>
            face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IComparable<>) && face.GenericTypeArguments[0].IsAssignableFrom(type));

    /// <summary>A local time and a UTC time compare as instants. An unspecified one has only its face value.</summary>
    private sealed class KindComparer : IComparer<DateTime>, IComparer<DateTime?>
    {
        public int Compare(DateTime x, DateTime y) =>
            x.Kind == y.Kind || x.Kind == DateTimeKind.Unspecified || y.Kind == DateTimeKind.Unspecified
                ? x.CompareTo(y)
                : x.ToUniversalTime().CompareTo(y.ToUniversalTime());

        public int Compare(DateTime? x, DateTime? y) => x.HasValue && y.HasValue ? Compare(x.Value, y.Value) : Nullable.Compare(x, y);
    }
}
