using System.Globalization;
using System.Text.Json.Serialization;
using static Attestor.Fluent.Tests.Coercion.Boxes;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

public class RareSpellingTests
{
    private enum Twin
    {
        [JsonStringEnumMemberName("same")]
        One,

        [JsonStringEnumMemberName("same")]
        Two,
    }

    [Flags]
    private enum Sides
    {
        Left = 1,
        Right = 2,
        Both = 3,
        Top = 4,
    }

    [Test]
    public void The_letter_n_is_false() => JsonAs<bool>("'N'").Value.Value.ShouldBeFalse();

    [TestCase("March 3rd, 2026", "")]
    [TestCase("2026年3月3日", "ja-JP")]
    [TestCase("3 มีนาคม 2569", "th-TH")]
    [TestCase("3. März 2026", "de-DE")]
    public void A_date_may_be_in_words(string text, string culture) =>
        RawAs<DateOnly>(text, Reading.In(culture)).Value.Value.ShouldBe(new(2026, 3, 3));

    [Test]
    public void A_letter_of_a_date_pattern_is_no_filler() =>
        RawAs<DateOnly>("3 März yyyy 2026", new() { InputCulture = CultureInfo.GetCultureInfo("de-DE") }).ShouldFind("value:invalid_format");

    [Test]
    public void Exact_refuses_the_lenient_spellings()
    {
        JsonAs<byte[]>("'ab-_'", Inputs.Exact).ShouldFind("value:invalid_format");
        JsonAs<DayOfWeek>("1", Inputs.Exact).ShouldFind("value:invalid_format");
        JsonAs<Sides>("'left'", Inputs.Exact).ShouldFind("value:invalid_format");
        JsonAs<DateOnly>("'2026-03-04T00:00:00'", Inputs.Exact).ShouldFind("value:invalid_format");
        FormAs<DateOnly>("value=2026-03-04", Inputs.Exact).Value.Value.ShouldBe(new(2026, 3, 4));
    }

    [Test]
    public void A_boolean_is_no_enum() => JsonAs<DayOfWeek>("true").ShouldFind("value:invalid_format");

    [Test]
    public void Flags_are_written_with_the_names_that_cover_most() =>
        BoxOf<Sides>().ToJson(new(Sides.Both | Sides.Top)).ShouldBe("""{"value":"Both, Top"}""");

    [Test]
    public void Two_members_of_an_enum_cannot_share_a_name() =>
        Inputs.ShouldBeMistake(() => JsonAs<Twin>("'same'"), "Twin", "\"same\"", "JsonStringEnumMemberName");

    [Test]
    public void Zero_is_zero_whatever_its_sign_and_exponent()
    {
        JsonAs<int>("-0e999").Value.Value.ShouldBe(0);
        JsonAs<double>("'-0.00e999'").Value.Value.ShouldBe(0);
    }

    [Test]
    public void An_offset_may_be_up_to_fourteen_hours()
    {
        RawAs<DateTimeOffset>("4 Mar 2026 17:30 +14:00").Value.Value.Offset.ShouldBe(TimeSpan.FromHours(14));
        RawAs<DateTimeOffset>("4 Mar 2026 17:30 +14:01").IsValid.ShouldBeFalse();
    }

    [Test]
    public void Exact_takes_a_time_as_it_is_written() => FormAs<TimeOnly>("value=17:30:00.5", Inputs.Exact).Value.Value.ShouldBe(new(17, 30, 0, 500));

    [Test]
    public void A_hyphen_is_ignored_inside_a_name_but_not_before_it()
    {
        JsonAs<DayOfWeek>("'mon-day'").Value.Value.ShouldBe(DayOfWeek.Monday);
        JsonAs<DayOfWeek>("'-monday'").ShouldFind("value:invalid_format");
    }

    [Test]
    public void A_typed_half_converts_if_it_is_finite()
    {
        RawAs<decimal>((Half)1.5).Value.Value.ShouldBe(1.5m);
        RawAs<decimal>(Half.NaN).ShouldFind("value:invalid_format");
    }

    [Test]
    public void Whole_surrogate_pairs_are_written_and_read_back() =>
        BoxOf<string>().ParseJson(BoxOf<string>().ToJson(new("\U0001F600a\U0001F600"))).Value.Value.ShouldBe("\U0001F600a\U0001F600");

    [Test]
    public void The_message_for_a_uri_gives_an_example() => JsonAs<Uri>("[]").Messages.Single().ShouldContain("https://example.com/page");
}
