using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class SubtypeTests
{
    private static readonly EntitySchema<Card> Cards = EntitySchema<Card>.Attribute(x => x.Number).CreateOnly().MinLength(2).Build();
    private static readonly EntitySchema<Cash> Coins = EntitySchema<Cash>.Attribute(x => x.Change).Build();
    private static readonly SchemaBuilder<Payment> Common = EntitySchema<Payment>.Attribute(x => x.Sum).AtLeast(1);
    private static readonly EntitySchema<Payment> Payments = Common.Discriminator("kind").Case("card", Cards).Case("cash", Coins).Build();

    [Test]
    public void The_discriminator_picks_the_schema_wherever_it_stands()
    {
        var card = new Card(5, "42");

        Payments.From("{'sum':5,'x':{'kind':'cash'},'number':'42','KIND':'Card'}").Value.ShouldBe(card);
        Payments.Parse(Map(("sum", 5), ("number", 42), ("kind", "card")), Rejecting).Value.ShouldBe(card);
        Payments.ParseForm(Form("sum=5&kind=card&number=42"), Rejecting).Value.ShouldBe(card);
    }

    [Test]
    public void The_discriminator_is_written_first_and_read_back()
    {
        Payments.ToJson(new Cash(5, true)).ShouldBe(Quoted("{'kind':'cash','sum':5,'change':true}"));
        Payments.Parse(Payments.Serialize(new Cash(5, true)), Exact).Value.ShouldBe(new Cash(5, true));
        ShouldBeMistake(() => Payments.ToJson(new Cheque(1)), "Cheque", "Case");
    }

    [TestCase("{'sum':1}", "kind:required")]
    [TestCase("{'kind':null}", "kind:required")]
    [TestCase("{'kind':' '}", "kind:required")]
    [TestCase("{'kind':'gold'}", "kind:invalid_format")]
    [TestCase("{'kind':['card']}", "kind:invalid_format")]
    public void A_missing_or_unknown_discriminator_lists_the_choices(string json, string expected)
    {
        var report = Payments.From(json);

        report.ShouldFind(expected);
        report.Messages[0].ShouldMatch("card.*cash");
    }

    [Test]
    public void A_case_has_the_rules_of_the_base_once_and_then_its_own()
    {
        var including = EntitySchema<Card>.Define().Include(Common.Build()).Include(Cards).Build();

        foreach (var schema in new[] { Payments, Common.Discriminator("kind").Case("card", including).Build() })
        {
            schema.Validate(new Card(0, "1")).ShouldFind("sum:at_least number:min_length");
            schema.From("{'kind':'card','sum':'x','number':'1'}").ShouldFind("sum:invalid_format number:min_length");
            schema.From("{'kind':'card','sum':0}").ShouldFind("sum:at_least number:required");
        }
    }

    [Test]
    public void Subtypes_nest_in_lists() => EntitySchema<Till>.Attribute(x => x.All).Each(Payments).Build()
        .From("{'all':[{'kind':'cash','sum':1},{'kind':'gold','x':[{}]},{'kind':'card','sum':1,'number':'1'}]}")
        .ShouldFind("all[0].change:required all[1].kind:invalid_format all[2].number:min_length");

    [Test]
    public void One_case_can_serve_two_hierarchies()
    {
        var other = EntitySchema<Payment>.Attribute(x => x.Sum).Named("total").Discriminator("by").Case("cash", Coins).Build();
        var schema = EntitySchema<Till>.Attribute(x => x.All).Each(Payments).Attribute(x => x.Last).Follow(other).Build();

        schema.From("{'all':[{'kind':'cash','sum':1,'change':true}],'last':{'by':'cash','total':2,'change':true}}", Rejecting)
            .Value.Last.ShouldBe(new Cash(2, true));
    }

    [Test]
    public void A_patch_keeps_the_subtype_unless_it_names_another()
    {
        Payments.Merge(new Card(5, "42"), "{'sum':6,'number':'77'}").Value.ShouldBe(new Card(6, "42"));
        Payments.Merge(new Cash(5, true), "{'kind':'card','number':'77'}").Value.ShouldBe(new Card(5, "77"));
        Payments.Merge(new Cash(5, true), "{'kind':'card'}").ShouldFind("number:required");
        Payments.Merge(new Cash(5, true), "{'kind':null}").ShouldFind("kind:required");
    }

    [Test]
    public void The_attributes_of_a_case_do_not_count_as_items() =>
        Payments.Parse(Map(("kind", "cash"), ("sum", 1), ("change", true)), new() { MaxItems = 1 }).ShouldFind("");

    [Test]
    public void An_incomplete_declaration_is_a_mistake()
    {
        ShouldBeMistake(() => Common.Case("card", Cards).Build(), "Payment", "Discriminator");
        ShouldBeMistake(() => Common.Discriminator("kind").Build(), "Payment", "Case");
        ShouldBeMistake(() => Common.Discriminator("kind").Case("a-b", Cards).Case("AB", Coins).Build(), "Payment", "a-b");
    }

    private abstract record Payment(int Sum);

    private sealed record Card(int Sum, string Number) : Payment(Sum);

    private sealed record Cash(int Sum, bool Change) : Payment(Sum);

    private sealed record Cheque(int Sum) : Payment(Sum);

    private sealed record Till(List<Payment> All, Payment? Last);
}
