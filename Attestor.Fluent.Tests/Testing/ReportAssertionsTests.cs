using Attestor.Fluent.Testing;
using static Attestor.Fluent.Tests.Testing.Shop;

namespace Attestor.Fluent.Tests.Testing;

internal sealed class ReportAssertionsTests
{
    private static readonly Report<Order> Valid = Orders.Validate(Good);
    private static readonly Report<Order> SecondLineEmpty = Orders.Validate(Good with { Lines = [GoodLine, new("b", 0)] });

    [Test]
    public void A_valid_report_gives_its_subject_whatever_its_warnings()
    {
        var order = Good with { Note = "too long" };
        Orders.Validate(order).ShouldBeValid().ShouldBeSameAs(order);
        Fails(() => Orders.Validate(order).ShouldViolate(x => x.Note));
    }

    [Test]
    public void A_failed_assertion_prints_the_whole_report()
    {
        var report = Orders.Validate(Good with { Name = "", Gift = new("", 0), Note = "too long" });
        Fails(() => report.ShouldBeValid()).ShouldBe($"Expected no violations, but:{Environment.NewLine}{report}");
        Fails(() => report.ShouldViolate(x => x.Lines[0].Sku, "k"))
            .ShouldBe($"Expected a violation \"k\" at Lines[0].Sku, but:{Environment.NewLine}{report}");
    }

    [Test]
    public void A_lambda_goes_through_members_indexes_and_keys()
    {
        var second = SecondLineEmpty.Subject.Lines.Count - 1;
        SecondLineEmpty.ShouldViolate(x => x.Lines[second].Quantity, "at_least").Path.ShouldBe("lines[1].qty");
        var report = Orders.Validate(Good with { Rates = new() { ["a.b"] = -1 }, Tags = ["a", "a"] });
        report.ShouldViolate(x => x.Rates["a.b"]).ShouldBeSameAs(report.ShouldViolate("rates[\"a.b\"]"));
        report.ShouldViolate(x => x.Tags[1]).Key.ShouldBe("unique");
        Policy.For<HashSet<int>>().Each(Policy.For<int>().AtLeast(1)).Validate([0]).ShouldViolate(x => x.ElementAt(0)).Path.ShouldBe("[0]");
    }

    [TestCase("lines[1].qty")]
    [TestCase("Lines[1].Quantity")]
    public void A_path_is_in_wire_names_or_member_names(string path) => SecondLineEmpty.ShouldViolateOnly(path, "at_least").Key.ShouldBe("at_least");

    [TestCase("lines[0].qty", null)]
    [TestCase("lines[1]", null)]
    [TestCase("lines[1].qty", "at_most")]
    [TestCase("", null)]
    public void Another_place_or_key_is_not_a_match(string path, string? key) => Fails(() => SecondLineEmpty.ShouldViolate(path, key));

    [Test]
    public void The_subject_itself_is_a_place()
    {
        var report = Orders.Validate(Good with { Name = "closed" });
        report.ShouldViolate(x => x, "closed").ShouldBeSameAs(report.ShouldViolate("", "closed"));
    }

    [Test]
    public void A_name_that_only_a_rule_gives_matches_its_member()
    {
        var policy = Policy.Of<Order>(_ => Verdict.Invalid("odd").At("gift.sku"));
        policy.Validate(Good).ShouldViolate(x => x.Gift.Sku).Key.ShouldBe("odd");
    }

    [Test]
    public void Only_refuses_no_violation_another_place_and_another_key()
    {
        Fails(() => Valid.ShouldViolateOnly(x => x.Name));
        Fails(() => Orders.Validate(Good with { Name = "", Tags = ["a", "a"] }).ShouldViolateOnly(x => x.Name));
        var twice = Lines.Validate(new("    ", 1));
        Fails(() => twice.ShouldViolateOnly(x => x.Sku, "not_blank"));
        twice.ShouldViolateOnly(x => x.Sku).Key.ShouldBe("not_blank");
    }

    [Test]
    public void Not_violating_covers_the_children_and_leaves_the_siblings()
    {
        Fails(() => SecondLineEmpty.ShouldNotViolate(x => x.Lines)).ShouldStartWith("Expected no violation at or below Lines, but:");
        Fails(() => SecondLineEmpty.ShouldNotViolate("lines[1]", "at_least"));
        SecondLineEmpty.ShouldNotViolate(x => x.Lines[0]);
        SecondLineEmpty.ShouldNotViolate("lines[1].sku");
        SecondLineEmpty.ShouldNotViolate(x => x.Lines, "not_blank");
    }

    [Test]
    public void A_cause_counts_against_not_violating_but_is_no_violation_of_its_own()
    {
        var report = Orders.Validate(Good with { Gift = new("", 1) });
        Fails(() => report.ShouldNotViolate(x => x.Gift.Sku));
        Fails(() => report.ShouldViolate(x => x.Gift.Sku));
    }

    [TestCase("nmae")]
    [TestCase("NAME")]
    [TestCase("undeclared")]
    [TestCase("name[0]")]
    [TestCase("name.length")]
    [TestCase("lines.sku")]
    [TestCase("lines[0].skew")]
    [TestCase("lines[0")]
    [TestCase("tags[0][0]")]
    public void A_path_that_the_schema_does_not_have_throws(string path) =>
        Should.Throw<ArgumentException>(() => Valid.ShouldNotViolate(path)).Message.ShouldStartWith("The schema of Order does not have");

    [TestCase("")]
    [TestCase("tags[3]")]
    [TestCase("rates.eur")]
    [TestCase("rates[\"a.b\"]")]
    [TestCase("gift.qty")]
    public void A_path_that_the_schema_has_needs_no_value_there(string path) => Should.NotThrow(() => Valid.ShouldNotViolate(path));

    [Test]
    public void An_undeclared_member_throws_and_the_message_lists_the_declared_ones() =>
        Should.Throw<ArgumentException>(() => Valid.ShouldNotViolate(x => x.Undeclared)).Message.ShouldContain("name, lines, gift, rates, tags, note");

    [Test]
    public void Places_are_known_through_alternatives_and_subtypes()
    {
        Should.NotThrow(() => (Lines | StandIn.AlwaysValid<Line>()).Validate(GoodLine).ShouldNotViolate(x => x.Sku));
        Should.NotThrow(() => Policy.For<object>().Subtype(Lines).Validate("text").ShouldNotViolate(x => ((Line)x).Sku));
    }

    [Test]
    public void A_report_that_never_got_to_the_place_does_not_clear_it()
    {
        Fails(() => Orders.ParseJson("{ oops").ShouldNotViolate(x => x.Name)).ShouldStartWith("Expected a finished check of Name");
        Should.Throw<ArgumentException>(() => default(Report<Order>).ShouldNotViolate(x => x.Name));
    }

    [Test]
    public void A_lambda_that_names_no_place_throws()
    {
        Should.Throw<ArgumentException>(() => Valid.ShouldViolate(x => x.Name.Trim())).Message.ShouldContain("does not name a place");
        Should.Throw<ArgumentException>(() => Valid.ShouldViolate(x => Good.Name));
        Should.Throw<ArgumentException>(() => Valid.ShouldViolate(x => x.Lines[x.Lines.Count - 1]));
    }

    [TestCase("text")]
    [TestCase(null)]
    public void Stand_ins_give_one_answer_to_every_value(string? note)
    {
        Report<Order> Following(Policy<string> policy) => EntitySchema<Order>.Attribute(x => x.Note).Follow(policy).Build().Validate(Good with { Note = note });
        Following(StandIn.AlwaysValid<string>()).IsValid.ShouldBeTrue();
        Following(StandIn.AlwaysInvalid<string>("no")).ShouldViolateOnly(x => x.Note, "no");
        StandIn.AlwaysValid<string>().IsValid(note).ShouldBeTrue();
        StandIn.AlwaysInvalid<int?>().Validate(note?.Length).ShouldViolateOnly("", "invalid");
    }

    private static string Fails(Action assertion) => Should.Throw<ReportAssertionException>(assertion).Message;
}
