namespace Attestor.Fluent.Tests.Rules;

public class RuleAllocationTests
{
    [Test]
    public void Passing_a_rule_on_a_value_allocates_nothing()
    {
        BytesToPass(On<int?>().Between(1, 5), (int?)3).ShouldBe(0);
        BytesToPass(On<double?>().AtMost(1), (double?)0).ShouldBe(0);
        BytesToPass(On<decimal>().GreaterThan(0), 1m).ShouldBe(0);
        BytesToPass(On<DateTime?>().AtLeast(DateTime.UnixEpoch), (DateTime?)DateTime.MaxValue).ShouldBe(0);
        BytesToPass(On<DayOfWeek>().LessThan(DayOfWeek.Friday), DayOfWeek.Monday).ShouldBe(0);
        BytesToPass(On<DayOfWeek>().DefinedEnum(), DayOfWeek.Monday).ShouldBe(0);
        BytesToPass(On<int>().OneOf(1, 2), 2).ShouldBe(0);
        BytesToPass(On<int?>().NotEqualTo(1), (int?)2).ShouldBe(0);
        BytesToPass(On<Guid>().NotDefault(), Guid.AllBitsSet).ShouldBe(0);
        BytesToPass(On<double>().MultipleOf(0.1), 0.3).ShouldBe(0);
        BytesToPass(On<decimal>().PrecisionScale(4, 1), 1.50m).ShouldBe(0);
        BytesToPass(On<DateOnly>().InPast(), DateOnly.MinValue).ShouldBe(0);
    }

    [Test]
    public void Passing_a_rule_on_text_allocates_nothing()
    {
        BytesToPass(On<string>().Length(2), "😀😀").ShouldBe(0);
        BytesToPass(On<string>().Matches("a+"), "aa").ShouldBe(0);
        BytesToPass(On<string>().Email(), "ann@example.com").ShouldBe(0);
        BytesToPass(On<string>().IPv6(), "a::192.0.2.100").ShouldBe(0);
    }

    [Test]
    public void Passing_a_rule_on_a_collection_allocates_nothing()
    {
        int[] numbers = [.. Enumerable.Range(0, 500)];
        IEnumerable<int>[] collections = [numbers, numbers.ToList(), numbers.ToHashSet(), numbers.AsReadOnly(), numbers.ToImmutableList()];

        collections.Select(items => BytesToPass(On<IEnumerable<int>>().MinCount(1), items)).ShouldAllBe(bytes => bytes == 0);
        collections.Select(items => BytesToPass(On<IEnumerable<int>>().Unique(), items)).ShouldAllBe(bytes => bytes == 0);
        BytesToPass(On<ImmutableArray<int>>().MaxCount(500), numbers.ToImmutableArray()).ShouldBe(0);
        BytesToPass(On<ImmutableArray<long?>>().Unique(), ImmutableArray.Create<long?>(1, null)).ShouldBe(0);
        BytesToPass(On<string[]>().Unique(text => text.Length), new[] { "a", "bb" }.AsEnumerable()).ShouldBe(0);
    }

    private static RuleCollector<T> On<T>() => new();

    // The least of several calls, since the first fills pools and another test's collection may empty them.
    private static long BytesToPass<T>(Rule rule, T value) => Enumerable.Range(0, 4).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var verdict = ((Rule<T>)rule).Check(value, AttestOptions.Default);
        var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        verdict.IsValid.ShouldBeTrue();
        return bytes;
    });
}
