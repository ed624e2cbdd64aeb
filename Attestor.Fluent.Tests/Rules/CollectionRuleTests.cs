using System.Collections;
using CsCheck;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Rules;

public class CollectionRuleTests
{
    [Test]
    public void Counts_hold_for_every_kind_of_collection()
    {
        Policy.For<int[]>().MinCount(1).MaxCount(2).Passes([1], [1, 2]).Fails("min_count", [[]]).Fails("max_count", [[1, 2, 3]]);
        Policy.For<List<string>>().MinCount(2).Passes([["a", null]]).Fails("min_count", [["a"]]);
        Policy.For<IReadOnlyList<int>>().MaxCount(0).Passes([[]]).Fails("max_count", [[1]]);
        Policy.For<HashSet<int>>().MinCount(2).Fails("min_count", [[1, 1]]);
        Policy.For<Dictionary<string, int>>().MaxCount(0).Fails("max_count", new Dictionary<string, int> { ["a"] = 1 });
        Policy.For<IReadOnlyDictionary<string, int>>().MinCount(1).Fails("min_count", ImmutableDictionary<string, int>.Empty);
        Policy.For<ImmutableArray<int>>().MinCount(1).MaxCount(1).Passes([[1]]).Fails("min_count", [[]]).Fails("max_count", [[1, 2]]);
        Policy.For<ImmutableArray<int>?>().MinCount(1).MaxCount(1).Passes(null, default(ImmutableArray<int>)).Fails("min_count", ImmutableArray<int>.Empty);
    }

    [Test]
    public void A_lazy_sequence_is_enumerated_once()
    {
        var walks = 0;
        IEnumerable<int> Numbers()
        {
            walks++;
            yield return 1;
            yield return 1;
        }

        var report = Policy.For<IEnumerable<int>>().MinCount(1).MaxCount(1).Unique().Validate(Numbers());

        report.Violations.Select(violation => violation.Key).ShouldBe(["max_count", "unique"]);
        walks.ShouldBe(1);
    }

    [Test]
    public void Every_repeat_is_reported_at_its_own_index()
    {
        PathsOf(Policy.For<string[]>().Unique(), ["a", "A", "a", null, "a", null]).ShouldBe("[2] [4] [5]");
        PathsOf(Policy.For<List<string>>().Unique(StringComparer.OrdinalIgnoreCase), ["a", null, "A"]).ShouldBe("[2]");
        PathsOf(Policy.For<ImmutableArray<int?>>().Unique(), [0, null, 0]).ShouldBe("[2]");
        PathsOf(Policy.For<ImmutableArray<int>?>().Unique(), ImmutableArray.Create(7, 7)).ShouldBe("[1]");
        PathsOf(Policy.For<LinkedList<int>>().Unique(), new([1, 2, 1])).ShouldBe("[2]");
        PathsOf(Policy.For<Queue<int>>().Unique(), new([1, 1])).ShouldBe("[1]");
        PathsOf(Policy.For<Halves>().Unique(), new(3)).ShouldBe("[1]");
        PathsOf(Policy.For<int[]>().Unique(), []).ShouldBe("");
    }

    [Test]
    public void A_key_is_taken_once_from_each_item_but_null()
    {
        var calls = 0;

        PathsOf(Policy.For<string[]>().Unique(text => text.Length + (0 * calls++)), ["a", null, "bb", null, "c"]).ShouldBe("[4]");
        PathsOf(Policy.For<ImmutableArray<string>>().Unique(text => text[..1], StringComparer.OrdinalIgnoreCase), ["ab", "Ac"]).ShouldBe("[1]");
        calls.ShouldBe(3);
    }

    [Test]
    public void Equal_values_with_different_bits_are_repeats()
    {
        var noon = new DateTimeOffset(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);

        PathsOf(Policy.For<decimal[]>().Unique(), [1.5m, 1.500m, 0, -0.0m, 10, 10.0m, 1]).ShouldBe("[1] [3] [5]");
        PathsOf(Policy.For<double?[]>().Unique(), [0.0, -0.0, double.NaN, -double.NaN, null]).ShouldBe("[1] [3]");
        PathsOf(Policy.For<DateTimeOffset[]>().Unique(), [noon, noon.ToOffset(TimeSpan.FromHours(1))]).ShouldBe("[1]");
        PathsOf(Policy.For<DateTime[]>().Unique(), [noon.DateTime, noon.UtcDateTime]).ShouldBe("[1]");
    }

    [Test]
    public void Unique_agrees_with_a_hash_set()
    {
        foreach (var numbers in Gen.Long[0, 60].Array[0, 80].Cases(200))
        {
            var seen = new HashSet<long>();
            var expected = numbers.Index().Where(entry => !seen.Add(entry.Item)).Select(entry => $"[{entry.Index}]");
            PathsOf(Policy.For<long[]>().Unique(), numbers).ShouldBe(string.Join(" ", expected));
        }
    }

    [Test]
    public void Unique_makes_a_linear_number_of_comparisons()
    {
        var comparisons = 0;
        var counting = EqualityComparer<int>.Create((a, b) => ++comparisons > 0 && a == b, number => number);

        Policy.For<int[]>().Unique(counting).IsValid([.. Enumerable.Range(0, 20_000).Select(i => i << 16)]).ShouldBeTrue();

        comparisons.ShouldBeLessThan(60_000);
    }

    [Test]
    public void A_negative_count_is_a_mistake() => IsMistake(() => Policy.For<int[]>().MaxCount(-1), "zero or more");

    private static string PathsOf<T>(Policy<T> policy, T value) => string.Join(" ", policy.Validate(value).Violations.Select(violation => violation.Path));

    private sealed class Halves(int count) : IReadOnlyList<int>
    {
        public int Count => count;

        public int this[int index] => index / 2;

        public IEnumerator<int> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
