using static Attestor.Fluent.Tests.Coercion.Boxes;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

public class DateBoundaryTests
{
    [TestCase("March 1st, 2026", "", 1)]
    [TestCase("March 2nd, 2026", "", 2)]
    [TestCase("2026 March 4", "", 4)]
    [TestCase("2026/03/04", "de-DE", 4)]
    [TestCase("26/03/04", "ja-JP", 4)]
    [TestCase("2026년 3월 4일", "ko-KR", 4)]
    [TestCase("31/3/2569", "th-TH", 31)]
    public void These_are_days_of_March_2026(string text, string culture, int day) =>
        RawAs<DateOnly>(text, Reading.In(culture)).Value.Value.ShouldBe(new(2026, 3, day));

    [TestCase("0/3/2026", "de-DE")]
    [TestCase("4/3/0000", "de-DE")]
    [TestCase("4/3/202", "de-DE")]
    [TestCase("0/3/2569", "th-TH")]
    [TestCase("32/3/2569", "th-TH")]
    [TestCase("4/13/2569", "th-TH")]
    [TestCase("th 4 March 2026", "")]
    [TestCase("4 March th 2026", "")]
    public void A_day_that_does_not_exist_is_refused(string text, string culture) =>
        RawAs<DateOnly>(text, Reading.In(culture)).ShouldFind("value:invalid_format");

    [Test]
    public void The_last_second_of_a_day_is_a_time() => RawAs<TimeOnly>("11:59:59 PM").Value.Value.ShouldBe(new(23, 59, 59));

    [Test]
    public void The_extremes_of_a_duration_are_read()
    {
        RawAs<TimeSpan>("10675199.02:48:05.4775807").Value.Value.ShouldBe(TimeSpan.MaxValue);
        RawAs<TimeSpan>("-10675199.02:48:05.4775808").Value.Value.ShouldBe(TimeSpan.MinValue);
    }

    [Test]
    public void An_offset_cannot_move_an_instant_out_of_the_calendar()
    {
        RawAs<DateTimeOffset>("0001-01-01T00:00:00Z").Value.Value.ShouldBe(DateTimeOffset.MinValue);
        RawAs<DateTimeOffset>("9999-12-31T23:59:59.9999999Z").Value.Value.ShouldBe(DateTimeOffset.MaxValue);
        RawAs<DateTimeOffset>("0001-01-01T00:00:00+01:00").ShouldFind("value:out_of_range");
    }

    [Test]
    public void Only_a_utc_time_is_written_with_a_Z()
    {
        BoxOf<DateTime>().ToJson(new(DateTime.UnixEpoch)).ShouldBe("""{"value":"1970-01-01T00:00:00Z"}""");
        BoxOf<DateTime>().ToJson(new(DateTime.MinValue)).ShouldBe("""{"value":"0001-01-01T00:00:00"}""");
    }
}
