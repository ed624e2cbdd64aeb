using System.Runtime.InteropServices;

namespace Attestor.Fluent.Rules.Collections;

/// <summary>
/// Default equality with a seeded hash. The framework hashes a wide value by XORing its parts, so input could
/// hold a million different ones with the same hash, and make a hash table take quadratic time.
/// </summary>
internal static class WholeValueComparer
{
    private static readonly object[] All =
    [
        new By<long>(Mix), new By<ulong>(Mix), new By<Guid>(Mix), new By<TimeSpan>(Mix), new By<TimeOnly>(Mix),
        new By<DateTime>(value => Mix(value.Ticks)),
        new By<DateTimeOffset>(value => Mix(value.UtcTicks)),

        // Equal values must have equal bits first: the two zeros, all NaNs, and 1.0m and 1.00m.
        new By<double>(value => value == 0 || double.IsNaN(value) ? 0 : Mix(value)),
        new By<decimal>(value => value == 0 ? 0 : Mix(WithoutTrailingZeros(value))),
    ];

    public static IEqualityComparer<T> For<T>() => All.OfType<IEqualityComparer<T>>().FirstOrDefault() ?? EqualityComparer<T>.Default;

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

    private sealed class By<T>(Func<T, int> hash) : IEqualityComparer<T>, IEqualityComparer<T?>
        where T : struct, IEquatable<T>
    {
        public bool Equals(T x, T y) => x.Equals(y);

        public bool Equals(T? x, T? y) => Nullable.Equals(x, y);

        public int GetHashCode(T value) => hash(value);

        public int GetHashCode(T? value) => hash(value.GetValueOrDefault());
    }
}
