using System.Numerics;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent.Tests.Rules;

public class CollidingValueTests
{
    private enum Wide : long;

    private enum Unsigned : ulong;

    [Test]
    public void Values_chosen_to_collide_get_different_hashes()
    {
        ShouldSpread(number => number);
        ShouldSpread(number => (long?)number);
        ShouldSpread(number => (nint)number);
        ShouldSpread(number => (IComparable)number);
        ShouldSpread(number => (Wide)number);
        ShouldSpread(number => (Wide?)number);
        ShouldSpread(number => (Enum)(Unsigned)number);
        ShouldSpread(number => (Int128)number);
        ShouldSpread(number => (UInt128?)number);
        ShouldSpread(number => (BigInteger)number << 2_000);
        ShouldSpread(BitConverter.Int64BitsToDouble);
        ShouldSpread(number => new Version((int)number << 4, 0));
        ShouldSpread(number => ("a", number));
        ShouldSpread(number => ((int, (Wide?, int))?)(1, ((Wide)number, 2)));
        ShouldSpread(number => (1, 2, 3, 4, 5, 6, 7, number));
        ShouldSpread(number => Tuple.Create(1, (object)number));
    }

    [Test]
    public void Boxed_values_keep_their_own_equality()
    {
        object?[] values =
            [1L, 1, 1.0m, 1.00m, 0.0, -0.0, (1L, "a"), (1L, "a"), (Wide)1, (Wide)1, null, null, "1", 1L];

        Policy.For<object?[]>().Unique().Validate(values).Violations.Select(violation => violation.Path)
            .ShouldBe(["[3]", "[5]", "[7]", "[9]", "[11]", "[13]"]);
    }

    [Test]
    public void Boxed_multiples_of_the_size_of_a_table_fill_many_buckets()
    {
        var comparer = WholeValueComparer.For<object>();

        Enumerable.Range(0, 1_000).DistinctBy(i => (uint)comparer.GetHashCode(i * 1_103) % 1_103).Count()
            .ShouldBeGreaterThan(500);
    }

    private static void ShouldSpread<T>(Func<long, T> make)
    {
        T[] values = [.. Enumerable.Range(1, 1_000).Select(i => make(((long)i << 32) | (uint)i))];
        var typed = WholeValueComparer.For<T>();
        var boxed = WholeValueComparer.For<object>();

        values.DistinctBy(value => typed.GetHashCode(value)).Count().ShouldBeGreaterThan(990, typeof(T).Name);
        values.DistinctBy(value => boxed.GetHashCode(value)).Count().ShouldBeGreaterThan(990, typeof(T).Name);
        Policy.For<T[]>().Unique(value => value).Validate([.. values, make(0x2_0000_0002)])
            .Violations.Single().Path.ShouldBe("[1000]");
    }
}
