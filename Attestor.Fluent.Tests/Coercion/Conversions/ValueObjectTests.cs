using static Attestor.Fluent.Tests.Coercion.Boxes;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

[SetCulture("de-DE")]
internal sealed class ValueObjectTests
{
    private static readonly DateTime Moment = new(2026, 3, 4, 17, 30, 5, 123, DateTimeKind.Utc);
    private static readonly DateTime WholeSecond = new(2026, 3, 4, 17, 30, 5);

    private static readonly object[][] Forms =
    [
        [Price.From(1.250m), "1.250"],
        [Quantity.From(-7), "-7"],
        [Ratio.From(1e-20), "1E-20"],
        [Nickname.From("Nickname { Value = x }"), "Nickname { Value = x }"],
        [OrderId.From(Guid.AllBitsSet), "ffffffff-ffff-ffff-ffff-ffffffffffff"],
        [Birthday.From(new(2026, 3, 4)), "03/04/2026"],
        [Stamp.From(Moment), "2026-03-04T17:30:05.123Z"],
        [Stamp.From(WholeSecond), "2026-03-04T17:30:05"],
        [UtcStamp.From(Moment), "2026-03-04T17:30:05.123Z"],
        [Deadline.From(new(Moment.Ticks, TimeSpan.FromHours(-2))), "2026-03-04T17:30:05.123-02:00"],
        [new Seat(8), "8"],
        [new Visit(Moment), "2026-03-04T17:30:05.123Z"],
        [new Percent(0.5m), "50%"],
    ];

    private static readonly object[][] Stored =
    [
        [Stamp.From(WholeSecond), "03/04/2026 17:30:05"],
        [Deadline.From(new(WholeSecond, TimeSpan.FromHours(1))), "03/04/2026 17:30:05 +01:00"],
        [new Seat(8), "Seat { Number = 8 }"],
    ];

    [TestCase(typeof(Price), "", "1,5", "1.5")]
    [TestCase(typeof(Price), "", "1.234,50", "1234.50")]
    [TestCase(typeof(Price), "", "1,234", "!ambiguous")]
    [TestCase(typeof(Price), "", "1,23,4", "!invalid_format")]
    [TestCase(typeof(Price), "", "-1,5", "!invalid_format")]
    [TestCase(typeof(Price), "de-DE", "1.5", "!invalid_format")]
    [TestCase(typeof(Price), "de-DE", "1.500 €", "1500")]
    [TestCase(typeof(Rating), "", "4,56", "4.6")]
    [TestCase(typeof(Rating), "", "0,016", "0.0")]
    [TestCase(typeof(Rating), "", "5,5", "!invalid_format")]
    [TestCase(typeof(Ratio), "", "1,5", "1.5")]
    [TestCase(typeof(Ratio), "", "1e999", "!out_of_range")]
    [TestCase(typeof(Quantity), "", "2.000", "!ambiguous")]
    [TestCase(typeof(Quantity), "", "1 000", "1000")]
    [TestCase(typeof(Stamp), "", "3/4/2026", "!ambiguous")]
    [TestCase(typeof(Stamp), "", "17:30", "!invalid_format")]
    [TestCase(typeof(UtcStamp), "", "2026-03-04T17:30:00", "!invalid_format")]
    [TestCase(typeof(Deadline), "", "2026-03-04T17:30:00", "!ambiguous")]
    [TestCase(typeof(Birthday), "", "31.12.2026", "12/31/2026")]
    [TestCase(typeof(Birthday), "en-GB", "03/04/2026", "04/03/2026")]
    [TestCase(typeof(Percent), "", "50", "50%")]
    [TestCase(typeof(Percent), "", "1,5", "1.5%")]
    [TestCase(typeof(Seat), "", "1e2", "!invalid_format")]
    [TestCase(typeof(Seat), "", "Seat { Number = -8 }", "!invalid_format")]
    public void Text_reads_as_the_primitive_does(Type type, string culture, string text, string expected)
    {
        Reading.OfText(type, text, Reading.In(culture)).ToString().ShouldBe(expected);
        Reading.OfJson(type, $"\"{text}\"", Reading.In(culture)).ToString().ShouldBe(expected);
    }

    [TestCaseSource(nameof(Forms))]
    public void What_is_written_reads_back_and_is_written_the_same(object value, string text)
    {
        Reading.Json(value).ShouldBe($"\"{text}\"");
        foreach (var options in new[] { Reading.Lenient, Reading.Exact })
        {
            var read = Reading.OfJson(value.GetType(), $"\"{text}\"", options).Value;
            read.ShouldBe(value);
            Reading.Json(read).ShouldBe($"\"{text}\"");
        }
    }

    [TestCaseSource(nameof(Stored))]
    public void The_text_that_a_value_prints_is_read(object value, string text)
    {
        Reading.OfText(value.GetType(), text, Reading.Lenient).Value.ShouldBe(value);
        Reading.OfText(value.GetType(), text, Reading.Exact).Value.ShouldBe(value);
    }

    [Test]
    public void Numbers_and_typed_values_are_wrapped()
    {
        JsonAs<Price>("1.5e1", Reading.In("de-DE")).Value.Value.ShouldBe(Price.From(15));
        JsonAs<Quantity?>("12.0").Value.Value.ShouldBe(Quantity.From(12));
        RawAs<Price>(1.234, Reading.In("de-DE")).Value.Value.ShouldBe(Price.From(1.234m));
        RawAs<Stamp>(Moment).Value.Value.Value.Kind.ShouldBe(DateTimeKind.Utc);
        RawAs<Price>(-1m).ShouldFind("value:invalid_format");
    }

    [Test]
    public void Exact_takes_no_loose_spelling() =>
        JsonAs<Price>("'1,5'", Reading.Exact).ShouldFind("value:invalid_format");
}
