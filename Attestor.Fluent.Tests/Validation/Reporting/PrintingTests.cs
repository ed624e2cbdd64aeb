using static Attestor.Fluent.Tests.Coercion.Inputs;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class PrintingTests
{
    [Test]
    public void An_exception_without_a_subject_speaks_of_the_input() =>
        Lines(Should.Throw<InvalidException>(() => EntitySchema<Line>.Attribute(x => x.Sku).Build().Create(Map())).Message)
            .ShouldBe(["The input is invalid", "└─ sku: sku is required. (required)"]);

    [Test]
    public void A_line_break_in_a_violation_is_printed_as_a_space() =>
        Lines(Policy.For<string>().Ensure(_ => false, "k").Message("{value}").Validate("a\r\nb\nc").ToString()).ShouldBe(["String is invalid", "└─ a b c (k)"]);

    [Test]
    public void Causes_more_than_64_levels_down_are_printed_as_an_ellipsis()
    {
        var policy = Enumerable.Range(0, 70).Aggregate(Failing<int>("k"), (inner, _) => Policy.For<int>().Follow(inner, "k").Message("m"));

        Lines(policy.Validate(0).ToString()).Skip(1).Select(line => line.Trim()).ShouldBe([.. Enumerable.Repeat("└─ m (k)", 65), "└─ …"]);
    }

    [Test]
    public void A_date_or_time_that_is_a_key_is_in_its_ISO_form_in_a_path()
    {
        static string PointerTo<TKey>(TKey key) =>
            Policy.For<Dictionary<TKey, int>>().Each(Failing<int>("k")).Validate(new() { [key] = 0 }).Violations.Single().Pointer;

        PointerTo(new DateOnly(2026, 3, 4)).ShouldBe("/2026-03-04");
        PointerTo(new TimeOnly(9, 30, 15)).ShouldBe("/09:30:15.0000000");
        PointerTo(new DateTime(2026, 3, 4, 9, 30, 15, DateTimeKind.Utc)).ShouldBe("/2026-03-04T09:30:15.0000000Z");
    }

    [TestCase("sku", "Sku")]
    [TestCase("[\"sku\"]", "[\"sku\"]")]
    public void A_key_in_brackets_is_not_taken_for_the_attribute_of_that_name(string path, string memberPath) =>
        EntitySchema<Line>.Attribute(x => x.Sku).Ensure(_ => Verdict.Invalid().At(path)).Build().Validate(new("s")).Violations.Single().MemberPath.ShouldBe(memberPath);

    private static string[] Lines(string text) => text.Split(Environment.NewLine);

    private sealed record Line(string Sku);
}
