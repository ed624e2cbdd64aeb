using System.Globalization;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class ReportTests
{
    private static readonly EntitySchema<Line> Lines = EntitySchema<Line>.Attribute(x => x.UnitPrice).Named("a/b~").AtLeast(1).Attribute(x => x.Sku).Label("Article").Build();
    private static readonly AttributeBuilder<Order, Line[]> Orders = EntitySchema<Order>.Attribute(x => x.Lines).Each(Lines);
    private static readonly Order Bad = new([new("s", 1), new("s", 0)], []);

    [Test]
    public void A_violation_has_its_place_in_three_forms()
    {
        var violation = Orders.Build().Validate(Bad).Violations.Single();
        (violation.Path, violation.Pointer, violation.MemberPath).ShouldBe(("lines[1].a/b~", "/lines/1/a~1b~0", "Lines[1].UnitPrice"));
        violation.ToString().ShouldBe("lines[1].a/b~: a/b~ must be at least 1. (at_least)");
    }

    [TestCase("eur", "rates.eur", "/rates/eur", "Rates[\"eur\"]")]
    [TestCase("a.b", "rates[\"a.b\"]", "/rates/a.b", "Rates[\"a.b\"]")]
    [TestCase("", "rates[\"\"]", "/rates/", "Rates[\"\"]")]
    [TestCase("\"]\\", "rates[\"\\\"]\\\\\"]", "/rates/\"]\\", "Rates[\"\\\"]\\\\\"]")]
    public void A_dictionary_key_is_quoted_where_it_could_be_misread(string key, string path, string jsonPointer, string memberPath)
    {
        var order = new Order([], new() { ["fine"] = 1, [key] = 0 });
        var violation = EntitySchema<Order>.Attribute(x => x.Rates).Each(Policy.For<int>().AtLeast(1)).Build().Validate(order).Violations.Single();
        (violation.Path, violation.Pointer, violation.MemberPath).ShouldBe((path, jsonPointer, memberPath));
        EntitySchema<Order>.Define().Ensure(_ => Verdict.Invalid().At(path)).Build().Validate(order).Violations.Single().Pointer.ShouldBe(jsonPointer);
    }

    [Test]
    public void An_invalid_report_keeps_its_subject_and_throws_only_for_its_value()
    {
        var schema = Orders.Build();
        var report = schema.Validate(Bad);
        (report.IsInvalid, report.Subject).ShouldBe((true, Bad));
        foreach (var error in new[] { report.Error, Should.Throw<InvalidException>(() => report.Value), Should.Throw<InvalidException>(() => schema.ValidateOrThrow(Bad)) })
        {
            (error.Subject, error.Messages.Single(), error.Violations.Single().Key, error.Message).ShouldBe((Bad, report.Messages.Single(), "at_least", report.ToString()));
        }
    }

    [Test]
    public void A_valid_report_is_empty_and_a_default_one_is_not_valid()
    {
        var report = Passing<int>().Validate(5);
        (report.Value, report.Violations.Length, report.Messages.Length, report.ToString()).ShouldBe((5, 0, 0, "Int32 is valid"));
        Passing<int>().ValidateOrThrow(5).ShouldBe(5);
        default(Report<int>).IsValid.ShouldBeFalse();
        ((Verdict)default(Report<int>)).IsValid.ShouldBeFalse();
    }

    [Test]
    public void A_report_can_be_viewed_by_path_and_as_a_tree()
    {
        var report = Orders.MaxCount(1).MaxCount(0).Ensure(_ => false).Build().Validate(Bad);
        report.ByPath().Select(group => (group.Key, group.Count())).ShouldBe([("lines[1].a/b~", 1), ("lines", 2), ("", 1)]);
        var tree = report.ToTree();
        (tree.Name, tree.Violations.Length, tree.Children.Single().Name, tree["lines"].Violations.Length).ShouldBe(("", 1, "lines", 2));
        tree["lines"]["1"]["a/b~"].Violations.Single().Key.ShouldBe("at_least");
        tree["lines"]["0"]["sku"].Violations.ShouldBeEmpty();
    }

    [Test]
    public void A_verdict_carries_arguments_several_failures_and_paths()
    {
        var report = Orders.Ensure(_ => Verdict.All(Verdict.Invalid("a", ("n", 5)), Verdict.Valid.At("x"), Verdict.Invalid().At("Sku").At("lines[0]")), "own")
            .Build().Validate(Bad with { Lines = [] });
        report.Outline().ShouldBe(":a lines[0].sku:own");
        (report.Violations[0].Arguments["n"], report.Violations[1].MemberPath).ShouldBe((5, "Lines[0].Sku"));
        report.Messages[1].ShouldStartWith("Article ");
        Orders.Validate(_ => Verdict.Invalid().At("[3].sku")).Build().Validate(Bad with { Lines = [] }).Violations.Single().MemberPath.ShouldBe("Lines[3].Sku");
        Policy.Of<int>(_ => Verdict.Invalid().At("a..b[")).Validate(0).Violations.Single().Pointer.ShouldBe("/a..b[");
        (Verdict.All().IsValid, Verdict.Invalid().IsValid).ShouldBe((true, false));
    }

    [Test]
    public void A_rule_can_answer_with_another_report()
    {
        var inner = EntitySchema<Line>.Attribute(x => x.Sku).Follow(Failing<string>("a") | Failing<string>("b")).Message("Own text").MinLength(5).AsWarning().Build();
        var report = EntitySchema<Order>.Attribute(x => x.Lines).Each(Policy.Of<Line>(line => inner.Validate(line))).Build().Validate(Bad with { Lines = [Bad.Lines[0]] });
        report.Outline().ShouldBe("lines[0].sku:or[lines[0].sku:a lines[0].sku:b] ~lines[0].sku:min_length");
        (report.Messages.Single(), report.Violations[0].MemberPath).ShouldBe(("Own text", "Lines[0].Sku"));
        ((Verdict)Warning<int>("w").Validate(0)).IsValid.ShouldBeTrue();
        (!Policy.Of<string>(json => Lines.ParseJson(json))).Validate("{").Outline().ShouldBe(":malformed");
    }

    [Test]
    public void Text_is_made_in_the_culture_that_the_call_had()
    {
        var before = CultureInfo.CurrentUICulture;
        CultureInfo.CurrentUICulture = new("de");
        var report = Policy.For<int>().AtLeast(1).Validate(0);
        CultureInfo.CurrentUICulture = before;
        report.Messages.ShouldBe(Policy.For<int>().AtLeast(1).Validate(0, new AttestOptions { MessageCulture = new("de") }).Messages);
        report.Messages.ShouldNotBe(Policy.For<int>().AtLeast(1).Validate(0, new AttestOptions { MessageCulture = new("en") }).Messages);
    }

    [Test]
    public void The_label_of_an_item_has_its_index() => EntitySchema<Order>.Attribute(x => x.Lines).Label("Line").Each(Failing<Line>("k")).Message("{label}")
        .Build().Validate(Bad).Messages.ShouldBe(["Line[0]", "Line[1]"]);

    [Test]
    public void Many_threads_share_one_schema_across_the_moment_that_it_turns_hot()
    {
        var schema = Orders.Build();
        Parallel.For(0, 8_000, new() { MaxDegreeOfParallelism = 4 }, i =>
            schema.Validate(new([.. Enumerable.Range(0, 4).Select(n => new Line("s", n == i % 5 ? 0 : 1))], []), i % 7 == 0 ? $"c{i}" : "all").Outline()
                .ShouldBe(i % 5 == 4 ? "" : $"lines[{i % 5}].a/b~:at_least"));
    }

    private sealed record Line(string Sku, int UnitPrice);

    private sealed record Order(Line[] Lines, Dictionary<string, int> Rates);
}
