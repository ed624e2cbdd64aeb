using static Attestor.Fluent.Tests.Validation.Reporting.Catalogs;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class MessageScopeTests
{
    private static readonly Order Subject = new(new("s"), new() { ["eur"] = 1 });

    [TestCase("", "order.k")]
    [TestCase("line", "order.line.k")]
    [TestCase("line.sku", "order.k")]
    public void A_rule_on_the_entity_takes_the_texts_of_an_attribute_only_if_it_points_at_one_of_its_own(string path, string expected) =>
        Following(EntitySchema<Line>.Attribute(x => x.Sku).Build()).Ensure(_ => Verdict.Invalid("k").At(path)).Build()
            .Validate(Subject, Echoing("order.k", "order.line.k", "order.sku.k")).Messages.ShouldBe([expected]);

    [Test]
    public void A_violation_that_gathers_others_is_in_the_scope_of_the_named_policy()
    {
        var options = Echoing("codes.k", "codes.or");

        Policy.For<int>().Follow(Failing<int>("a").Named("codes"), "k").Validate(0, options).Messages.ShouldBe(["codes.k"]);
        (Failing<int>("a") | Failing<int>("b")).Named("codes").Validate(0, options).Messages.ShouldBe(["codes.or"]);
    }

    [Test]
    public void The_message_of_a_rule_speaks_for_a_missing_value_only_if_the_rule_gathers_it()
    {
        var lines = EntitySchema<Line>.Attribute(x => x.Sku).Build();
        var order = Subject with { Line = new(null) };

        Following(lines).Message("Bad line").Build().Validate(order).Messages.ShouldBe(["sku is required."]);
        Following(lines, "k").Message("Bad line").Build().Validate(order).Messages.ShouldBe(["Bad line"]);
    }

    [Test]
    public void The_label_of_an_entry_has_its_key() =>
        EntitySchema<Order>.Attribute(x => x.Rates).Each(Failing<int>("invalid")).Build().Validate(Subject).Messages.ShouldBe(["rates[eur] is not valid."]);

    [Test]
    public void An_item_under_no_attribute_is_called_after_its_schema() =>
        Policy.For<Line[]>().Each(EntitySchema<Line>.Define().Ensure(_ => false).Build()).Validate([new("s")]).Messages.ShouldBe(["Line[0] is not valid."]);

    [Test]
    public void A_name_that_is_no_attribute_is_a_label_of_the_nearest_schema()
    {
        var schema = Following(EntitySchema<Line>.Define().Ensure(_ => Verdict.Invalid().At("extra")).Build()).Build();

        schema.Validate(Subject).Messages.ShouldBe(["extra is not valid."]);
        schema.Validate(Subject, Texts(("attestor.labels.line.extra", "Surcharge"))).Messages.ShouldBe(["Surcharge is not valid."]);
    }

    [Test]
    public void A_declared_label_is_a_key_for_the_localizer_and_a_wire_name_is_not() =>
        EntitySchema<Order>.Attribute(x => x.Line).Label("Position").Validate(_ => false).Attribute(x => x.Rates).Validate(_ => false).Build()
            .Validate(Subject, Texts(("Position", "Item"), ("rates", "Prices"))).Messages.ShouldBe(["Item is not valid.", "rates is not valid."]);

    private static AttributeBuilder<Order, Line> Following(EntitySchema<Line> lines, string? key = null) =>
        EntitySchema<Order>.Attribute(x => x.Line).Follow(lines, key);

    private sealed record Line(string Sku);

    private sealed record Order(Line Line, Dictionary<string, int> Rates);
}
