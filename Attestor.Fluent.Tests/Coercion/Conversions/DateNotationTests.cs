using System.Globalization;
using Attestor.Fluent.Tests.JsonSchema;
using CsCheck;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

public class DateNotationTests
{
    private static readonly DateTimeOffset Instant = DateTimeOffset.FromUnixTimeSeconds(1_800_000_000);

    private static readonly TimeZoneInfo Tokyo = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo");

    [TestCase("1800000000")]
    [TestCase("1.8e9")]
    [TestCase("' 1800000000 '")]
    [TestCase("'2027-01-15T09:00:00+01:00'")]
    public void Unix_time_is_a_number_or_a_date(string json) =>
        Of<DateTimeOffset?>().UnixSeconds().Build().From($"{{'value':{json}}}").Value.Value.ShouldBe(Instant);

    [TestCase("1800000000000", "out_of_range")]
    [TestCase("-1e300", "out_of_range")]
    [TestCase("'soon'", "invalid_format")]
    [TestCase("true", "invalid_format")]
    [TestCase("'2027-01-15T08:00:00'", "ambiguous")]
    public void What_is_no_unix_time_is_refused(string json, string key) =>
        Of<DateTimeOffset>().UnixSeconds().Build().From($"{{'value':{json}}}").ShouldFind($"value:{key}");

    [Test]
    public void Unix_time_comes_from_every_source_and_serves_items()
    {
        var schema = Of<List<DateTime>>().UnixMilliseconds().Build();
        object[] raw = [1_800_000_000_000, 1.8e12, "1800000000000", Instant, Instant.UtcDateTime];

        schema.Parse(Map(("value", raw))).Value.Value.ShouldAllBe(at => at == Instant && at.Kind == DateTimeKind.Utc);
        schema.ParseForm(Form("value=1800000000000")).Value.Value.ShouldBe([Instant.UtcDateTime]);
        schema.ToJson(schema.Merge(new([]), "{'value':[1,-1.5]}").Value).ShouldBe(Quoted("{'value':[1,-1.5]}"));
        schema.ShouldAgree(["{'value':[1,2.5]}"], ["{'value':['2027-01-15T08:00:00Z']}", "{'value':['1']}"]);
    }

    [TestCase("45000", "2023-03-15T00:00:00")]
    [TestCase("45000.604166666664", "2023-03-15T14:30:00")]
    [TestCase("'45000,5'", "2023-03-15T12:00:00")]
    [TestCase("61", "1900-03-01T00:00:00")]
    [TestCase("'1850-01-02'", "1850-01-02T00:00:00")]
    public void Serial_days_count_as_spreadsheets_do(string json, DateTime expected) =>
        Of<DateTime>().SerialDays().Build().From($"{{'value':{json}}}").Value.Value.ShouldBe(expected);

    [Test]
    public void Serial_days_are_not_guessed_at()
    {
        Of<DateOnly>().SerialDays().Build().From("{'value':60}").ShouldFind("value:out_of_range");
        Of<DateOnly>().SerialDays().Build().From("{'value':45000.5}").ShouldFind("value:invalid_format");
        Of<DateTimeOffset>().SerialDays().Build().From("{'value':45000}").ShouldFind("value:ambiguous");
        Of<DateOnly>().SerialDays().Build().ToJson(new(new(2023, 3, 15))).ShouldBe(Quoted("{'value':45000}"));
    }

    [Test]
    public void Every_count_reads_back_what_it_writes()
    {
        var times =
            new[] { Of<DateTime>().UnixSeconds(), Of<DateTime>().UnixMilliseconds(), Of<DateTime>().SerialDays() }
            .Select(chain => chain.Build())
            .ToList();
        var instants = Of<DateTimeOffset>().SerialDays().Build();

        Gen.Long[0, DateTime.MaxValue.Ticks].Select(Gen.Int[0, 7].Select(digits => (long)Math.Pow(10, digits))).Sample(
            (ticks, unit) =>
            {
                var time = new DateTime(ticks - (ticks % unit));
                times.ForEach(schema => ShouldReadBack(schema, time));
                ShouldReadBack(instants, new(time, TimeSpan.Zero));
            },
            seed: "0000000000a1",
            iter: 300,
            threads: 1);
    }

    [Test]
    public void A_pattern_is_the_only_text_that_is_taken()
    {
        var schema = Of<DateOnly?>().Format("dd/MM/yy").Build();
        var american = new AttestOptions { InputCulture = CultureInfo.GetCultureInfo("en-US") };

        schema.ParseForm(Form("value= 03/04/26"), american).Value.Value.ShouldBe(new(2026, 4, 3));
        schema.Parse(Map(("value", new DateTime(2026, 4, 3)))).Value.Value.ShouldBe(new(2026, 4, 3));
        schema.From("{'value':''}").Value.Value.ShouldBeNull();
        schema.From("{'value':'2026-04-03'}", new() { MessageCulture = CultureInfo.InvariantCulture })
            .Messages.ShouldBe(["value must be written as dd/MM/yy, such as 23/11/13."]);
        Of<DateOnly>().Format("yyyyMMdd").Build().From("{'value':20260403}").Value.Value.ShouldBe(new(2026, 4, 3));
    }

    [Test]
    public void A_pattern_reads_back_each_type()
    {
        var german = CultureInfo.GetCultureInfo("de-DE");
        var offset = Instant.ToOffset(TimeSpan.FromHours(-5));

        ShouldReadBack(Of<DateOnly>().Format("d. MMMM yyyy", german).Build(), new(2026, 3, 4), "4. März 2026");
        ShouldReadBack(Of<DateOnly>().Format("yyyy-MM").Build(), new(2026, 3, 1), "2026-03");
        ShouldReadBack(Of<TimeOnly?>().Format("h:mmtt").Build(), new(22, 30), "10:30PM");
        ShouldReadBack(Of<TimeSpan>().Format(@"mm\:ss").Build(), TimeSpan.FromSeconds(90), "01:30");
        ShouldReadBack(Of<DateTime>().Format("dd.MM.yyyy HH:mm").Build(), new(2026, 3, 4, 5, 6, 0), "04.03.2026 05:06");
        ShouldReadBack(Of<DateTimeOffset>().Format("yyyyMMddHHzzz").Build(), offset, "2027011503-05:00");
        ShouldReadBack(Of<DateTimeOffset>().Format("yyyyMMddHH'Z'").Build(), offset, "2027011508Z");
        ShouldReadBack(Of<DateTimeOffset>().Format("R").Build(), offset, "Fri, 15 Jan 2027 08:00:00 GMT");
    }

    [Test]
    public void An_instant_in_a_pattern_without_an_offset_is_in_the_zone_of_its_schema()
    {
        var bare = Of<DateTimeOffset>().Format("yyyy-MM-dd HH:mm").Build();
        var zoned = bare.WithOptions(new() { TimeZone = Tokyo });

        ShouldReadBack(zoned, Instant, "2027-01-15 17:00");
        ShouldReadBack(Of<Boxed<DateTimeOffset>>().Follow(zoned).Build(), new(Instant));
        bare.From("{'value':'2027-01-15 17:00'}").ShouldFind("value:ambiguous");
        ShouldBeMistake(() => bare.ToJson(new(Instant)), "TimeZone");
    }

    [Test]
    public void A_value_that_would_read_back_as_another_is_not_written()
    {
        ShouldBeMistake(() => Of<DateOnly>().Format("dd/MM/yy").Build().ToJson(new(new(1930, 1, 1))), "Format");
        ShouldBeMistake(() => Of<TimeSpan>().Format(@"mm\:ss").Build().Serialize(new(TimeSpan.FromHours(1))), "Format");
    }

    [TestCase("dd/mm/yyyy")]
    [TestCase("dd/MM")]
    [TestCase("yyyy-MM-dd hh:mm")]
    [TestCase("q")]
    public void A_pattern_that_cannot_read_back_is_a_mistake(string pattern) =>
        ShouldBeMistake(() => Of<DateTime>().Format(pattern).Build(), pattern);

    [Test]
    public void A_notation_needs_a_date_which_may_be_a_writers()
    {
        ShouldBeMistake(() => Of<long>().UnixSeconds().Build(), ".Value", "DateTimeOffset");
        Of<int>().Format("dd/MM/yy").Writer((DateOnly day) => day.Year).Build()
            .From("{'value':'03/04/26'}").Value.Value.ShouldBe(2026);
    }

    private static AttributeBuilder<Boxed<T>, T> Of<T>() => EntitySchema<Boxed<T>>.Attribute(x => x.Value);

    private static void ShouldReadBack<T>(EntitySchema<Boxed<T>> schema, T value, string text = null)
    {
        var serialized = schema.Serialize(new(value));
        schema.ParseJson(schema.ToJson(new(value)), Inputs.Exact).Value.Value.ShouldBe(value);
        schema.Parse(serialized, Inputs.Exact).Value.Value.ShouldBe(value);
        (text is null ? null : serialized["value"]).ShouldBe(text);
    }
}
