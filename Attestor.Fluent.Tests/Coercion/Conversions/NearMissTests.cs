namespace Attestor.Fluent.Tests.Coercion.Conversions;

/// <summary>Spellings that are close to another value: rounded, dressed as money, or loosely parsed by .NET.</summary>
internal sealed class NearMissTests
{
    [TestCase("float", "151.209296", "151.20929")]
    [TestCase("float", "0.99999999999", "1")]
    [TestCase("float", "16777215.75", "16777216")]
    [TestCase("float", "16777218.25", "16777218")]
    [TestCase("float", "16777217.25", "!precision")]
    [TestCase("float", "1e-60", "0")]
    [TestCase("half", "3.14159", "3.14")]
    [TestCase("half", "2049.5", "!precision")]
    [TestCase("double", "9007199254740993.5", "!precision")]
    [TestCase("double", "1e-999", "0")]
    [TestCase("decimal", "5.551115123125783e-17", "0.0000000000000000555111512313")]
    [TestCase("decimal", "1e-99999999999999999999", "0")]
    [TestCase("decimal", "79228162514264337593543950334.25", "79228162514264337593543950334")]
    public void A_fraction_is_rounded_unless_exact(string name, string number, string expected)
    {
        var type = Reading.Types[name];

        Reading.OfJson(type, number, Reading.Lenient).ToString().ShouldBe(expected);
        Reading.OfText(type, number, Reading.Lenient).ToString().ShouldBe(expected);
        Reading.OfJson(type, number, Reading.Exact).ToString().ShouldBe("!precision");
        Reading.OfText(type, number, Reading.Exact).ToString().ShouldBe("!precision");
    }

    [Test]
    public void A_member_of_any_type_takes_a_double_rather_than_a_rounded_decimal()
    {
        Boxes.JsonAs<object>("1e-40").Value.Value.ShouldBeOfType<double>().ShouldBe(1e-40);
        Boxes.JsonAs<decimal>("1e-40").Value.Value.ShouldBe(0);
    }

    [Test]
    public void A_typed_number_is_not_rounded_under_exact() =>
        Reading.OfValue(typeof(float), Math.PI, Reading.Exact).ToString().ShouldBe("!precision");

    [TestCase("time", "23:59:59.999999999", "23:59:59.9999999")]
    [TestCase("instant", "2031-07-09T08:15:30.482913657Z", "2031-07-09T08:15:30.4829136+00:00")]
    [TestCase("moment", "9999-12-31T23:59:59.999999999", "9999-12-31T23:59:59.9999999")]
    [TestCase("duration", "-00:00:01.000000199", "-00:00:01.0000001")]
    [TestCase("duration", "PT0.000000001M0.00000005S", "00:00:00.0000001")]
    public void A_time_is_cut_unless_exact(string name, string text, string expected)
    {
        Reading.OfText(Reading.Types[name], text, Reading.Lenient).ToString().ShouldBe(expected);
        Reading.OfText(Reading.Types[name], text, Reading.Exact).Failure.ShouldNotBeNull();
    }

    [TestCase("en-US", "$1,204.50", "1204.5")]
    [TestCase("en-US", "5 $", "5")]
    [TestCase("en-US", "-$5", "-5")]
    [TestCase("en-US", "$-5", "-5")]
    [TestCase("en-US", "$.50", "0.5")]
    [TestCase("en-US", "(1,204.50)", "-1204.5")]
    [TestCase("en-US", "($5)", "-5")]
    [TestCase("en-US", "$ (5)", "-5")]
    [TestCase("de-DE", "-1.204,50\u00A0€", "-1204.5")]
    [TestCase("de-AT", "€ 1.204", "1204")]
    [TestCase("nl-NL", "€ -5,25", "-5.25")]
    [TestCase("ja-JP", "¥1,204", "1204")]
    [TestCase("da-DK", "5 kr.", "5")]
    [TestCase("en-US", "€5", "!invalid_format")]
    [TestCase("en-US", "R$5", "!invalid_format")]
    [TestCase("en-US", "$5$", "!invalid_format")]
    [TestCase("en-US", "(-5)", "!invalid_format")]
    [TestCase("en-US", "(5", "!invalid_format")]
    [TestCase("en-US", "5-", "!invalid_format")]
    [TestCase("en-US", "$", "!invalid_format")]
    [TestCase("de-CH", "CHF 5.-", "!invalid_format")]
    [TestCase("en-PK", "Rs.500", "!invalid_format")]
    [TestCase("en-ZM", "5K", "!invalid_format")]
    [TestCase("", "$5", "!invalid_format")]
    [TestCase("", "(5)", "!invalid_format")]
    public void Money_needs_its_culture(string culture, string text, string expected) =>
        Reading.OfText(typeof(decimal), text, Reading.In(culture)).ToString().ShouldBe(expected);

    [Test]
    public void Every_negative_pattern_is_read([Range(0, 16)] int pattern)
    {
        var culture = new System.Globalization.CultureInfo("en-US");
        culture.NumberFormat.CurrencyNegativePattern = pattern;

        Reading.OfText(typeof(int), (-1204).ToString("C", culture), new() { InputCulture = culture })
            .Value.ShouldBe(-1204);
    }

    [TestCase("grade", "a-", "AMinus")]
    [TestCase("grade", "a", "A")]
    [TestCase("grade", "a_minus", "AMinus")]
    [TestCase("grade", "1ST", "_1st")]
    [TestCase("address", "::ffff:192.0.2.10", "::ffff:192.0.2.10")]
    [TestCase("address", "[fe80::1%3]", "fe80::1%3")]
    [TestCase("endpoint", "192.0.2.10:80", "192.0.2.10:80")]
    [TestCase("endpoint", "[::1]:80", "[::1]:80")]
    [TestCase("network", "192.0.2.0/24", "192.0.2.0/24")]
    [TestCase("network", "2001:db8::/32", "2001:db8::/32")]
    [TestCase("version", " 2.4.1 ", "2.4.1")]
    [TestCase("big", "-12e3", "-12000")]
    [TestCase("big", "1e4999", "!out_of_range")]
    public void A_plain_spelling_has_its_result(string name, string text, string expected) =>
        Reading.OfText(Reading.Types[name], text, Reading.Lenient).ToString().ShouldBe(expected);

    [TestCase("-1E+4999", "!out_of_range")]
    [TestCase("0e4999", "0")]
    [TestCase("1e-4999", "!invalid_format")]
    public void A_short_exponent_buys_no_long_number(string json, string expected) =>
        Reading.OfJson(Reading.Types["big"], json, Reading.Lenient).ToString().ShouldBe(expected);

    [TestCase("grade", "B- B+ -B _B B_ b-- C - _")]
    [TestCase("flags", "Read- Read-,Run Read|_Run")]
    [TestCase("address", "192.0.2.010 1.2 0x7f.1 0x7f.0.0.1 3221225985 ::ffff:192.0.2.010 [::1]:80 fe80::1%")]
    [TestCase("endpoint", "192.0.2.010:80 1.2:80 80 [::ffff:192.0.2.010]:80")]
    [TestCase("network", "010.0.0.0/8 10/8 192.0.2.1/24")]
    [TestCase("version", "2 +2.4 2.-0 2.4.1-beta 1.2.3.4.5")]
    public void A_near_miss_is_refused(string name, string texts)
    {
        foreach (var text in texts.Split(' '))
        {
            Reading.OfText(Reading.Types[name], text, Reading.Lenient).ToString().ShouldBe("!invalid_format", text);
            Reading.OfJson(Reading.Types[name], $"\"{text}\"", Reading.Lenient).Failure.ShouldNotBeNull(text);
        }
    }

    [Test]
    public void A_number_is_no_address()
    {
        Reading.OfJson(Reading.Types["address"], "3221225985", Reading.Lenient).Failure.ShouldNotBeNull();
        Reading.OfValue(Reading.Types["address"], 1.2, Reading.Lenient).Failure.ShouldNotBeNull();
    }
}
