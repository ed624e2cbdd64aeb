using System.Globalization;

namespace Attestor.Fluent.Tests.Messages;

public class TemplateTests
{
    [TestCase("{max} %{max} {max:N2} %{max:N0}", "1234,5 1234,5 1.234,50 1.235")]
    [TestCase("{label}={value}", "amount={max}")]
    [TestCase("{time:HH:mm}", "14:30")]
    [TestCase("{nothing} %{nothing:N2} {} { {max", "{nothing} %{nothing:N2} {} { {max")]
    [TestCase("{{max}} 5% }", "{1234,5} 5% }")]
    [TestCase("{max:Q} {time:%} {label:N2}", "1234,5 14:30 amount")]
    [TestCase("", "")]
    public void Placeholders_are_filled_once_in_the_message_culture(string template, string expected) =>
        (Requests.Of("k", ("max", 1234.5m), ("time", new TimeOnly(14, 30))) with { RuleMessage = template, Value = "{max}" }).In("de").ShouldBe(expected);

    [Test]
    public void Lists_are_joined_readably()
    {
        Shown(new[] { "a", null }).ShouldBe("a, null");
        Shown(new[] { 1.5, 2.5 }, "de").ShouldBe("1,5; 2,5");
        Shown(default(ImmutableArray<int>)).ShouldBe("");
        Shown(null).ShouldBe("");
    }

    [Test]
    public void A_list_without_end_is_cut_short()
    {
        List<object> loop = [];
        loop.Add(loop);

        Shown(Enumerable.InfiniteSequence(1, 1)).ShouldEndWith("99, 100, …");
        Shown(loop).ShouldBe("…");
    }

    [Test]
    public void A_date_outside_the_calendar_of_the_culture_is_still_shown() =>
        Shown(DateTime.MaxValue, "ar-SA").ShouldBe(DateTime.MaxValue.ToString(CultureInfo.InvariantCulture));

    [Test]
    public void A_long_value_is_shown_whole() => Shown(new string('x', 5000)).Length.ShouldBe(5000);

    private static string Shown(object value, string culture = "en") => (Requests.Of("k") with { RuleMessage = "{value}", Value = value }).In(culture);
}
