using System.Globalization;
using Attestor.Fluent.Coercion.Conversions;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

internal sealed class ScalarsTests
{
    private static readonly DateTime Midnight = new(2026, 3, 4);

    private static readonly object[][] TypedValues =
    [
        ["int", 5L, "5"], ["int", 5.0m, "5"], ["int", 5.5, "!invalid_format"], ["int", long.MaxValue, "!out_of_range"],
        ["int", true, "!invalid_format"], ["int", Stage.Idle, "!invalid_format"], ["long", Math.Pow(2, 60), "1152921504606846976"],
        ["decimal", 1.234, "1.234"], ["decimal", 0.1f, "0.1"], ["decimal", 1e-40, "0"],
        ["decimal", double.NaN, "!invalid_format"],
        ["double", double.PositiveInfinity, "!invalid_format"], ["double", 9007199254740993L, "!precision"],
        ["float", Math.PI, "3.1415927"],
        ["bool", 1L, "True"], ["bool", 0L, "False"], ["bool", 10L, "!invalid_format"],
        ["string", 0.1 + 0.2, "0.30000000000000004"], ["string", Midnight, "2026-03-04T00:00:00"], ["string", new object(), "!invalid_format"],
        ["enum", 2L, "InProgress"], ["enum", Access.Read, "!invalid_format"], ["enum", (Stage)9, "!invalid_format"],
        ["date", Midnight, "2026-03-04"], ["date", Midnight.AddTicks(1), "!invalid_format"], ["instant", Midnight, "!ambiguous"],
        ["instant", DateTime.SpecifyKind(Midnight, DateTimeKind.Utc), "2026-03-04T00:00:00+00:00"],
        ["moment", new DateTimeOffset(Midnight, TimeSpan.FromHours(-2)), "2026-03-04T02:00:00Z"],
        ["time", TimeSpan.FromHours(5), "05:00:00"], ["time", TimeSpan.FromDays(1), "!invalid_format"],
        ["guid", new byte[16], "!invalid_format"], ["weight", 1.5m, "1.5"],
    ];

    private static readonly object[] Unwritable = [double.NaN, float.PositiveInfinity, (Stage)9, (Access)8, "a\uD800", new Uri("", UriKind.Relative)];

    [TestCaseSource(nameof(TypedValues))]
    public void A_typed_value_converts_only_when_no_whole_digit_is_lost(string type, object raw, string expected) =>
        Reading.OfValue(Reading.Types[type], raw, Reading.In("de-DE")).ToString().ShouldBe(expected);

    [Test]
    public void A_value_that_would_not_read_back_is_not_written()
    {
        foreach (var value in Unwritable)
        {
            Should.Throw<ArgumentException>(() => Reading.Json(value));
        }
    }

    [TestCase("int", "2.000", "2", "2000")]
    [TestCase("decimal", "-1,250", "-1250", "-1.25")]
    [TestCase("date", "03/04/2026", "2026-04-03", "2026-03-04")]
    [TestCase("instant", "2026-03-04 17:30", "2026-03-04T17:30:00Z", "2026-03-04T17:30:00+01:00")]
    public void An_ambiguous_text_shows_both_readings(string type, string text, string first, string second)
    {
        var failure = Reading.OfText(Reading.Types[type], text, Reading.Lenient).Failure!;
        (failure.Arguments.ToDictionary()["first"], failure.Arguments.ToDictionary()["second"], failure.RevealsValue).ShouldBe((first, second, true));
    }

    [TestCase("Europe/Berlin", "2026-07-01 12:00", "2026-07-01T12:00:00+02:00")]
    [TestCase("Europe/Berlin", "2026-07-01 12:00Z", "2026-07-01T12:00:00+00:00")]
    [TestCase("Europe/Berlin", "2026-03-29 02:30", "invalid_format.skipped_time")]
    [TestCase("Europe/Berlin", "2026-03-29 03:00", "2026-03-29T03:00:00+02:00")]
    [TestCase("Europe/Berlin", "2026-10-25 02:30", "ambiguous.instant")]
    [TestCase("Europe/Dublin", "2026-10-25 01:30", "ambiguous.instant")]
    [TestCase("Pacific/Apia", "2011-12-30 12:00", "invalid_format.skipped_time")]
    public void A_time_zone_settles_the_times_that_it_has_once(string zone, string text, string expected)
    {
        var reading = Reading.OfText(typeof(DateTimeOffset), text, new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById(zone) });
        (reading.Failure?.TextKey ?? reading.ToString()).ShouldBe(expected);
    }

    [Test]
    public void Every_language_reads_its_numbers_and_never_misreads_its_dates()
    {
        var moment = new DateTime(2026, 3, 4, 17, 30, 5);
        var misread = new List<string>();
        foreach (var culture in CultureInfo.GetCultures(CultureTypes.NeutralCultures))
        {
            Check(-1234567.5m, "N1", mayRefuse: false);
            Check(-1234567.5m, "C1", mayRefuse: true);
            Check(1234m, "C0", mayRefuse: true);
            Check(moment, "G", mayRefuse: true);
            Check(moment, "F", mayRefuse: true);

            void Check(IFormattable value, string format, bool mayRefuse)
            {
                var text = value.ToString(format, culture);
                var reading = Reading.OfText(value.GetType(), text, new() { InputCulture = culture });
                if (reading.Failure is null ? !value.Equals(reading.Value) : !mayRefuse)
                {
                    misread.Add($"{culture.Name} <{text}> {reading}");
                }
            }
        }

        misread.ShouldBeEmpty();
    }

    [TestCase(typeof(object))]
    [TestCase(typeof(int[]))]
    [TestCase(typeof(Enum))]
    [TestCase(typeof(KeyValuePair<int, int>?))]
    public void Other_types_are_no_scalars(Type type) => Scalars.For(type).ShouldBeNull();

    [Test]
    public void Blank_text_for_a_nullable_character_is_null_unless_it_is_one_character()
    {
        Reading.OfText(typeof(char?), "", Reading.Lenient).ShouldBe(new(null, null));
        Reading.OfText(typeof(char?), " ", Reading.Lenient).ShouldBe(new(null, ' '));
    }
}
