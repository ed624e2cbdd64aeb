using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Finds the comparer that a set or a dictionary has, and the one that a new one should get.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CollectionTypes.Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CollectionTypes.Kept)]
internal static class Comparers
{
    /// <summary>Up to this many keys, even the worst take no noticeable time.</summary>
    public const int FewKeys = 256;

    private static readonly ConcurrentDictionary<Type, Property?> Properties = new();

    /// <summary>The comparer that someone has given the collection; null if it compares in the default way.</summary>
    public static object? OwnOf(object? collection) =>
        collection is IEnumerable && Properties.GetOrAdd(collection.GetType(), Find) is { } property
        && property.Getter.Invoke(collection) is { } comparer
        && !comparer.Equals(property.Default) && !IsSeeded(comparer)
            ? comparer
            : null;

    /// <summary>
    /// Default equality under a seeded hash, if the framework's hash would let so many keys be chosen to collide.
    /// </summary>
    public static object? Seeded(Type key, int count) =>
        count <= FewKeys ? null : Seeded(Nullable.GetUnderlyingType(key) ?? key);

    /// <summary>Compares boxed keys as the collection does, as far as its comparer takes boxes.</summary>
    public static IEqualityComparer<object> ForBoxes(object? comparer) => comparer is IEqualityComparer untyped
        ? EqualityComparer<object>.Create(untyped.Equals, untyped.GetHashCode)
        : WholeValueComparer.For<object>();

    private static object? Seeded(Type key) =>
        key == typeof(int) || key == typeof(uint) ? SeededInteger.Instance
        : key == typeof(long) ? WholeValueComparer.For<long>()
        : key == typeof(ulong) ? WholeValueComparer.For<ulong>()
        : key == typeof(Guid) ? WholeValueComparer.For<Guid>()
        : key == typeof(decimal) ? WholeValueComparer.For<decimal>()
        : key == typeof(double) ? WholeValueComparer.For<double>()
        : key == typeof(DateTime) ? WholeValueComparer.For<DateTime>()
        : key == typeof(DateTimeOffset) ? WholeValueComparer.For<DateTimeOffset>()
        : key == typeof(TimeSpan) ? WholeValueComparer.For<TimeSpan>()
        : key == typeof(TimeOnly) ? WholeValueComparer.For<TimeOnly>()
        : key == typeof(Int128) ? WholeValueComparer.For<Int128>()
        : key == typeof(UInt128) ? WholeValueComparer.For<UInt128>()
        : key == typeof(BigInteger) ? WholeValueComparer.For<BigInteger>()
        : key == typeof(Version) ? WholeValueComparer.For<Version>()
        : key == typeof(object) ? WholeValueComparer.For<object>()
        : null;

    private static bool IsSeeded(object comparer) => comparer.GetType().Assembly == typeof(Comparers).Assembly;

    [DynamicDependency("get_Comparer", typeof(Dictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(HashSet<>))]
    [DynamicDependency("get_Comparer", typeof(SortedSet<>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableHashSet<>))]
    private static Property? Find(Type type) =>
        (type.GetMethod("get_Comparer", []) ?? type.GetMethod("get_KeyComparer", [])) is { } getter
        && CollectionTypes.IsFrameworks(getter.DeclaringType!)
        && CollectionTypes.New(getter.DeclaringType!) is { } plain
            ? new(MethodInvoker.Create(getter), getter.Invoke(plain, null))
            : null;

    private sealed record Property(MethodInvoker Getter, object? Default);

    /// <summary>An integer is its own hash, so multiples of a table's size would all land in one bucket.</summary>
    private sealed class SeededInteger : IEqualityComparer<int>, IEqualityComparer<uint>
    {
        public static readonly SeededInteger Instance = new();

        public bool Equals(int x, int y) => x == y;

        public bool Equals(uint x, uint y) => x == y;

        public int GetHashCode(int value) => HashCode.Combine(value);

        public int GetHashCode(uint value) => HashCode.Combine(value);
    }
}
