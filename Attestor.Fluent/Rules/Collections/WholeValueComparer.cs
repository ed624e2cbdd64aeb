using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Attestor.Fluent.Rules.Collections;

/// <summary>
/// Default equality with a seeded hash. The framework hashes a wide value by XORing its parts, so input could
/// hold a million different ones with the same hash, and make a hash table take quadratic time.
/// </summary>
internal static class WholeValueComparer
{
    private static readonly Dictionary<Type, ISeeded> Wide = new ISeeded[]
    {
        new By<long>(Mix),
        new By<ulong>(Mix),
        new By<nint>(Mix),
        new By<nuint>(Mix),
        new By<Int128>(Mix),
        new By<UInt128>(Mix),
        new By<BigInteger>(MixDigits),
        new By<Guid>(Mix),
        new By<TimeSpan>(Mix),
        new By<TimeOnly>(Mix),
        new By<DateTime>(value => Mix(value.Ticks)),
        new By<DateTimeOffset>(value => Mix(value.UtcTicks)),

        // Equal values must have equal bits first: the two zeros, all NaNs, and 1.0m and 1.00m.
        new By<double>(value => value == 0 || double.IsNaN(value) ? 0 : Mix(value)),
        new By<decimal>(value => value == 0 ? 0 : Mix(WithoutTrailingZeros(value))),
    }.ToDictionary(comparer => comparer.Type);

    private interface ISeeded
    {
        Type Type { get; }

        int HashOf(object value);
    }

    /// <summary>
    /// The comparer for a declared type. That of <see cref="object"/> seeds the hash of every value, and sees into
    /// boxes and tuples. A type of the user's that has few hashes still has few.
    /// </summary>
    public static IEqualityComparer<T> For<T>()
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return Wide.GetValueOrDefault(type) as IEqualityComparer<T>
            ?? (IsWideEnum(typeof(T)) ? new ByBits<T>()
            : MayBeWide(type) ? new ByBox<T>()
            : (IEqualityComparer<T>)EqualityComparer<T>.Default);
    }

    private static bool MayBeWide(Type type) => Nullable.GetUnderlyingType(type) is { } underlying
        ? MayBeWide(underlying)
        : Wide.ContainsKey(type) || IsWideEnum(type) || type == typeof(Version)
            || type.IsInterface || type.IsAssignableFrom(typeof(Enum))
            || (IsTuple(type) && type.GenericTypeArguments.Any(MayBeWide));

    private static bool IsWideEnum(Type type) =>
        type.IsEnum && Type.GetTypeCode(type) is TypeCode.Int64 or TypeCode.UInt64;

    /// <summary>Only the framework's own tuples are known to be equal by their items.</summary>
    private static bool IsTuple(Type type) =>
        typeof(ITuple).IsAssignableFrom(type) && type.Assembly == typeof(ITuple).Assembly;

    private static int HashOf(object? value) => value switch
    {
        null => 0,
        string text => text.GetHashCode(StringComparison.Ordinal),
        Enum member when member.GetTypeCode() == TypeCode.Int64 => Mix((long)value),
        Enum member when member.GetTypeCode() == TypeCode.UInt64 => Mix((ulong)value),
        Version version => HashCode.Combine(version.Major, version.Minor, version.Build, version.Revision),
        ITuple tuple when IsTuple(value.GetType()) => MixItems(tuple),
        _ => Wide.TryGetValue(value.GetType(), out var seeded) ? seeded.HashOf(value) : HashCode.Combine(value),
    };

    private static decimal WithoutTrailingZeros(decimal value)
    {
        while (value.Scale > 0 && decimal.Round(value, value.Scale - 1) is var shorter && shorter == value)
        {
            value = shorter;
        }

        return value;
    }

    private static int Mix<T>(T value)
        where T : struct
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
        return hash.ToHashCode();
    }

    /// <summary>Uses the hash of strings, which unlike <see cref="HashCode"/> is made for long hostile input.</summary>
    private static int MixDigits(BigInteger value)
    {
        var length = (value.GetByteCount() + 1) / 2;
        var digits = length <= 64 ? stackalloc char[length] : new char[length];
        digits.Clear();
        value.TryWriteBytes(MemoryMarshal.AsBytes(digits), out _);
        return string.GetHashCode(digits);
    }

    private static int MixItems(ITuple tuple)
    {
        var hash = default(HashCode);
        for (var i = 0; i < tuple.Length; i++)
        {
            hash.Add(HashOf(tuple[i]));
        }

        return hash.ToHashCode();
    }

    private sealed class By<T>(Func<T, int> hash) : IEqualityComparer<T>, IEqualityComparer<T?>, ISeeded
        where T : struct, IEquatable<T>
    {
        public Type Type => typeof(T);

        public bool Equals(T x, T y) => x.Equals(y);

        public bool Equals(T? x, T? y) => Nullable.Equals(x, y);

        public int GetHashCode(T value) => hash(value);

        public int GetHashCode(T? value) => hash(value.GetValueOrDefault());

        public int HashOf(object value) => hash((T)value);
    }

    /// <summary>For an enum of 64 bits.</summary>
    private sealed class ByBits<T> : IEqualityComparer<T>
    {
        public bool Equals(T? x, T? y) => EqualityComparer<T>.Default.Equals(x, y);

        public int GetHashCode(T value) => Mix(Unsafe.As<T, long>(ref value));
    }

    private sealed class ByBox<T> : IEqualityComparer<T>
    {
        public bool Equals(T? x, T? y) => EqualityComparer<T>.Default.Equals(x, y);

        public int GetHashCode(T value) => HashOf(value);
    }
}
