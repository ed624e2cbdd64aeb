using static Attestor.Fluent.Tests.Validation.Reporting.Catalogs;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class DelegatedReportTests
{
    private static readonly Order Subject = new(new("s"));

    [Test]
    public void Its_violations_keep_their_indexes()
    {
        var inner = Policy.For<int[]>().Each(Policy.For<int>().AtLeast(1));

        Policy.Of<int[]>(numbers => inner.Validate(numbers)).Validate([1, 1, 0]).Outline().ShouldBe("[2]:at_least");
    }

    [Test]
    public void Its_violations_can_be_renamed_softened_and_negated()
    {
        var rule = DelegatingTo(Failing<Line>("k"));

        rule.Key("renamed").Build().Validate(Subject).Outline().ShouldBe("line:renamed");
        rule.AsWarning().Build().Validate(Subject).Outline().ShouldBe("~line:k");
        (!rule.Build()).Validate(Subject).Outline().ShouldBe("");
    }

    [Test]
    public void A_warning_beside_a_violation_does_not_make_the_verdict_valid() =>
        ((Verdict)(Warning<int>("w") & Failing<int>("k")).Validate(0)).IsValid.ShouldBeFalse();

    [Test]
    public void The_nearest_schema_is_the_scope_of_its_texts()
    {
        var options = Echoing("order.line.k", "line.sku.k");
        var lines = EntitySchema<Line>.Attribute(x => x.Sku).Validate(_ => false, "k").Build();

        DelegatingTo(lines).Build().Validate(Subject, options).Messages.ShouldBe(["line.sku.k"]);
        DelegatingTo(Failing<Line>("k")).Build().Validate(Subject, options).Messages.ShouldBe(["order.line.k"]);
    }

    [Test]
    public void The_nearest_named_policy_is_the_scope_of_its_texts()
    {
        static string MessageOf(Policy<Line> inner) =>
            DelegatingTo(inner).Build().Named("outer").Validate(Subject, Echoing("inner.k", "outer.k")).Messages.Single();
        var lines = EntitySchema<Line>.Attribute(x => x.Sku).Validate(_ => false, "k").Build();

        (MessageOf(lines.Named("inner")), MessageOf(lines)).ShouldBe(("inner.k", "outer.k"));
    }

    [Test]
    public void The_message_of_the_delegating_rule_replaces_its_own() =>
        DelegatingTo(Policy.For<Line>().Ensure(_ => false).Message("inner")).Message("outer").Build().Validate(Subject).Messages.ShouldBe(["outer"]);

    [TestCase("inner", null, "inner")]
    [TestCase(null, "outer", "outer")]
    [TestCase("inner", "outer", "outer")]
    public void Its_localizer_serves_only_where_the_outer_call_has_none(string? inner, string? outer, string expected)
    {
        static AttestOptions? Saying(string? text) => text is null ? null : Texts(("attestor.errors.k", text));

        DelegatingTo(Failing<Line>("k"), Saying(inner)).Build().Validate(Subject, Saying(outer)).Messages.ShouldBe([expected]);
    }

    [Test]
    public void Its_built_in_texts_are_in_the_culture_of_the_outer_call() =>
        DelegatingTo(Failing<Line>("invalid"), new() { MessageCulture = new("de") }).Build()
            .Validate(Subject, new AttestOptions { MessageCulture = new("en") }).Messages.ShouldBe(["line is not valid."]);

    private static AttributeBuilder<Order, Line> DelegatingTo(Policy<Line> inner, AttestOptions? options = null) =>
        EntitySchema<Order>.Attribute(x => x.Line).Validate(line => inner.Validate(line, options));

    private sealed record Line(string Sku);

    private sealed record Order(Line Line);
}
