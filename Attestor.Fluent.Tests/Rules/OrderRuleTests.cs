using Attestor.Fluent.Rules;
using Microsoft.Extensions.Time.Testing;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Rules;

public class OrderRuleTests
{
    private static readonly DateTimeOffset Now = new(2030, 6, 1, 23, 0, 0, TimeSpan.Zero);
    private static readonly AttestOptions Clock = new() { TimeProvider = new FakeTimeProvider(Now) };

    [Test]
    public void Each_bound_includes_or_excludes_its_edge()
    {
        Policy.For<int>().GreaterThan(0).Passes(1, int.MaxValue).Fails("greater_than", 0, int.MinValue);
        Policy.For<int?>().AtLeast(0).Passes(0, null).Fails("at_least", -1);
        Policy.For<decimal>().LessThan(1).Passes(0.9999999999999999999999999999m).Fails("less_than", 1.0m);
        Policy.For<decimal?>().AtMost(1).Passes(1.00m, null).Fails("at_most", 1.0000000000000000000000000001m);
        Policy.For<byte>().Between((byte)1, (byte)3).Passes<byte>(1, 3).Fails<byte>("between", 0, 4);
        Policy.For<long>().Between(5, 5).Passes(5).Fails("between", 4, 6);
    }

    [Test]
    public void Enums_dates_text_and_own_types_have_an_order()
    {
        Policy.For<DayOfWeek?>().AtMost(DayOfWeek.Monday).Passes(DayOfWeek.Monday).Fails("at_most", DayOfWeek.Tuesday);
        Policy.For<DateTimeOffset>().GreaterThan(Now).Passes(Now.AddTicks(1)).Fails("greater_than", Now.ToOffset(TimeSpan.FromHours(2)));
        Policy.For<string>().LessThan("a").Passes("Z").Fails("less_than", "a", "ä");
        Policy.For<Grade?>().AtLeast(new Grade(2)).Passes(new Grade(2), null).Fails("at_least", new Grade(1));
    }

    [Test]
    public void NaN_fails_every_bound()
    {
        Policy.For<double>().GreaterThan(double.NegativeInfinity).Fails("greater_than", double.NaN);
        Policy.For<double?>().AtLeast(double.NegativeInfinity).Passes(double.NegativeInfinity).Fails("at_least", double.NaN);
        Policy.For<double?>().LessThan(1).Passes(double.NegativeInfinity).Fails("less_than", double.NaN);
        Policy.For<float?>().AtMost(1).Passes(1f).Fails("at_most", float.NaN);
        Policy.For<Half>().AtMost(Half.One).Fails("at_most", Half.NaN);
        Policy.For<float>().Between(0, 1).Passes(-0f).Fails("between", float.NaN);
        Order<double?>.Compare(1, double.NaN).ShouldBeNull();
        Order<double?>.Compare(1, 2).ShouldBe(-1);
    }

    [Test]
    public void A_local_time_and_a_UTC_time_compare_as_instants()
    {
        Order<DateTime>.Compare(Now.UtcDateTime, Now.LocalDateTime).ShouldBe(0);
        Order<DateTime?>.Compare(Now.LocalDateTime.AddTicks(1), Now.UtcDateTime).ShouldBe(1);
        Order<DateTime>.Compare(Now.UtcDateTime, Now.DateTime).ShouldBe(0);
    }

    [Test]
    public void MultipleOf_is_exact_for_integers_and_decimals()
    {
        Policy.For<int?>().MultipleOf(5).Passes(0, -10, null).Fails("multiple_of", 1, int.MinValue);
        Policy.For<long>().MultipleOf(2).Fails("multiple_of", long.MaxValue);
        Policy.For<decimal>().MultipleOf(0.05m).Passes(0.15m, -1, decimal.MaxValue).Fails("multiple_of", 0.1500000000000000000000000001m);
        Policy.For<decimal?>().MultipleOf(2).Passes(4.0m).Fails("multiple_of", 4.1m);
    }

    [Test]
    public void MultipleOf_forgives_floating_point_only_its_rounding()
    {
        Policy.For<double>().MultipleOf(0.1)
            .Passes(0, 0.3, 0.1 + 0.2, -0.7, 123456789.1, 1e300)
            .Fails("multiple_of", 0.35, 0.3000001, 1e-20, double.NaN, double.PositiveInfinity);
        Policy.For<double>().MultipleOf(2).Passes(-4).Fails("multiple_of", 9007199254740991, double.NaN, double.NegativeInfinity);
        Policy.For<double>().MultipleOf(0.01).Passes([.. Enumerable.Range(0, 20_000).Select(cents => cents / 100.0)]);
        Policy.For<float>().MultipleOf(0.01f).Passes([.. Enumerable.Range(0, 20_000).Select(cents => cents / 100f)]).Fails("multiple_of", 19.995f);
    }

    [Test]
    public void PrecisionScale_is_what_fits_a_SQL_decimal()
    {
        Policy.For<decimal>().PrecisionScale(4, 2).Passes(99.99m, -99.99m, 1.2300m, 0).Fails("precision_scale", 100, -100, 0.001m);
        Policy.For<decimal?>().PrecisionScale(2, 2).Passes(0.99m, 0, null).Fails("precision_scale", 1);
        Policy.For<decimal>().PrecisionScale(28, 0).Fails("precision_scale", decimal.MaxValue, 0.5m);
        Policy.For<decimal>().PrecisionScale(65, 30).Passes(decimal.MinValue, 1e-28m);
    }

    [TestCase(-1, true, false)]
    [TestCase(0, false, false)]
    [TestCase(1, false, true)]
    public void The_present_is_neither_past_nor_future(int step, bool isPast, bool isFuture)
    {
        var moment = Now.AddTicks(step);

        Sides(moment.ToOffset(TimeSpan.FromHours(-5)), Clock).ShouldBe((isPast, isFuture));
        Sides<DateTime?>(moment.UtcDateTime, Clock).ShouldBe((isPast, isFuture));
        Sides(moment.LocalDateTime, Clock).ShouldBe((isPast, isFuture));
        Sides(moment.DateTime, Clock).ShouldBe((isPast, isFuture));
        Sides(new DateOnly(2030, 6, 1).AddDays(step), Clock).ShouldBe((isPast, isFuture));
    }

    [Test]
    public void The_zone_of_the_call_says_what_day_and_hour_it_is()
    {
        var east = Clock with { TimeZone = TimeZoneInfo.CreateCustomTimeZone("East", TimeSpan.FromHours(2), null, null) };

        Sides(new DateOnly(2030, 6, 1), east).ShouldBe((true, false));
        Sides(new DateTime(2030, 6, 2, 0, 30, 0), east).ShouldBe((true, false));
        Sides(DateTime.MaxValue, east).ShouldBe((false, true));
    }

    [Test]
    public void Without_a_clock_the_system_has_one()
    {
        Policy.For<DateTime?>().InPast().Passes(DateTime.MinValue, null).Fails("in_past", DateTime.MaxValue);
        Policy.For<DateOnly>().InFuture().Passes(DateOnly.MaxValue).Fails("in_future", DateOnly.MinValue);
    }

    [Test]
    public void A_bad_setting_is_a_mistake()
    {
        IsMistake(() => Policy.For<int>().Between(2, 1), "smaller bound first");
        IsMistake(() => Policy.For<int?>().AtLeast(null), "null or NaN");
        IsMistake(() => Policy.For<double>().Between(double.NaN, 1), "null or NaN");
        IsMistake(() => Policy.For<object>().GreaterThan(new object()), "no order");
        IsMistake(() => Policy.For<int>().MultipleOf(0), "positive step");
        IsMistake(() => Policy.For<int>().MultipleOf(-1), "positive step");
        IsMistake(() => Policy.For<double?>().MultipleOf(double.PositiveInfinity), "positive step");
        IsMistake(() => Policy.For<decimal>().PrecisionScale(2, 3), "scale from zero");
        IsMistake(() => Policy.For<int>().InPast(), "DateOnly");
    }

    private static (bool IsPast, bool IsFuture) Sides<T>(T value, AttestOptions options) =>
        (Policy.For<T>().InPast().IsValid(value, options), Policy.For<T>().InFuture().IsValid(value, options));

    private readonly record struct Grade(int Level) : IComparable<Grade>
    {
        public int CompareTo(Grade other) => Level - other.Level;

        public override string ToString() => $"grade {Level}";
    }
}
