using Attestor.Fluent.Testing;
using static Attestor.Fluent.Tests.Testing.Shop;

namespace Attestor.Fluent.Tests.Testing;

internal sealed class RuleCoverageTests
{
    private static readonly Policy<string> Filled = Policy.For<string>().NotBlank();

    [Test]
    public void Every_rule_is_listed_once_and_in_order() => Left(RuleCoverage.Of(Orders, Orders.Validate(Good))).ShouldBe(
    [
        "Order.Name: not_blank", "Line.Sku: not_blank", "Line.Sku: max_length", "Line.Quantity: at_least",
        "Order.Rates[]: at_least", "Order.Tags: unique", "Order.Note: max_length", "Order: closed",
    ]);

    [Test]
    public void Violations_causes_warnings_and_reports_of_nested_schemas_all_count()
    {
        var coverage = RuleCoverage.Of(Orders, Orders.Validate(Good with { Name = "", Gift = new("", 1), Note = "long", Tags = ["a", "a"] }));
        coverage.Record(Lines.Validate(new("long", 0))).IsInvalid.ShouldBeTrue();
        Should.Throw<ReportAssertionException>(coverage.ShouldBeComplete).Message.ReplaceLineEndings("|")
            .ShouldBe("Expected every rule to fail in some test, but 2 of 8 never did:|Order.Rates[]: at_least|Order: closed");
        coverage.Record(Orders.Validate(Good with { Name = "closed", Rates = new() { ["a"] = -1 } }));
        coverage.ShouldBeComplete();
    }

    [Test]
    public void One_policy_on_two_attributes_is_two_rules()
    {
        var schema = EntitySchema<Order>.Attribute(x => x.Name).Follow(Filled).Attribute(x => x.Note).Follow(Filled).Build();
        var rule = RuleCoverage.Of(schema, schema.Validate(Good)).Uncovered.ShouldHaveSingleItem();
        (rule.Owner, rule.MemberName, rule.Key).ShouldBe((typeof(Order), "Name", "not_blank"));
    }

    [Test]
    public void Rules_with_one_key_are_told_apart_and_a_renamed_rule_shows_its_key()
    {
        var schema = EntitySchema<Line>.Attribute(x => x.Quantity).AtLeast(1).AtLeast(0).AtMost(9).Key("bulk").Build();
        Left(RuleCoverage.Of(schema, schema.Validate(new("a", 0)))).ShouldBe(["Line.Quantity: at_least", "Line.Quantity: bulk"]);
    }

    [Test]
    public void An_entity_rule_counts_when_it_blames_an_attribute()
    {
        var schema = EntitySchema<Line>.Attribute(x => x.Sku).NotBlank().Ensure(_ => Verdict.Invalid("odd").At("sku")).Build();
        Left(RuleCoverage.Of(schema, schema.Validate(GoodLine))).ShouldBe(["Line.Sku: not_blank"]);
    }

    [Test]
    public void Required_counts_where_the_type_already_forbids_null()
    {
        var schema = EntitySchema<Order>.Attribute(x => x.Name).Required().NotBlank().Attribute(x => x.Tags).Required().Build();
        Left(RuleCoverage.Of(schema, schema.Validate(Good with { Name = null, Tags = [null] }))).ShouldBe(["Order.Name: not_blank", "Order.Tags: required"]);
    }

    [Test]
    public void A_composite_is_a_rule_and_so_are_its_branches_unless_negated()
    {
        var policy = (Policy.For<string>().Email() | Policy.For<string>().MinLength(2).MaxLength(3)) & !Filled;
        Left(RuleCoverage.Of(policy)).ShouldBe(["String: or", "String: email", "String: min_length", "String: max_length", "String: not"]);
        Left(RuleCoverage.Of(policy, policy.Validate("a"))).ShouldBe(["String: max_length"]);
    }

    [Test]
    public void A_recursive_schema_with_a_subtype_that_includes_its_base_lists_each_rule_once()
    {
        EntitySchema<Part> parts = null;
        var common = EntitySchema<Part>.Attribute(x => x.Name).NotBlank().Attribute(x => x.Inner).Follow(() => parts).Build();
        var bolts = EntitySchema<Bolt>.Define().Include(common).Attribute(x => x.Size).AtLeast(1).Build();
        parts = EntitySchema<Part>.Define().Include(common).Subtype(bolts).Build();
        Left(RuleCoverage.Of(parts)).ShouldBe(["Part.Name: not_blank", "Bolt.Size: at_least"]);
        var coverage = RuleCoverage.Of(parts, parts.Validate(new("a", new Bolt("b", 0))));
        coverage.Record(bolts.Validate(new("", 1)));
        coverage.Uncovered.ShouldBeEmpty();
    }

    private static string[] Left(RuleCoverage coverage) => [.. coverage.Uncovered.Select(rule => rule.ToString())];

    private record Part(string Name, Part? Inner);

    private sealed record Bolt(string Name, int Size) : Part(Name, null);
}
