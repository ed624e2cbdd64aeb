using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Building;

public class ChainTests
{
    private static readonly Policy<int> Even = Policy.Of<int>(n => n % 2 == 0, "odd");

    private static AttributeBuilder<Item, int> Size => EntitySchema<Item>.Attribute(x => x.Size);

    [Test]
    public void A_half_built_chain_can_be_branched()
    {
        var shared = Size.Validate(n => n > 0, "low");
        var (left, right) = (shared.Only("left").Named("n").Build(), shared.Validate(n => n > 5, "small").Build());

        left.Validate(new(0)).ShouldFind("");
        left.Validate(new(0), "left").ShouldFind("n:low");
        right.Validate(new(0)).ShouldFind("size:low size:small");
        shared.Build().Validate(new(0)).ShouldFind("size:low");
    }

    [Test]
    public void Opening_a_member_again_adds_to_it_and_keeps_the_order_of_rules()
    {
        var schema = Size.Validate(_ => false, "a").Attribute(x => x.Name).Validate(_ => false, "b").Ensure(_ => false, "c")
            .Attribute(x => x.Size).Named("n").Validate(_ => false, "d").Build();

        schema.Descriptor.Attributes.Select(attribute => attribute.Name).ShouldBe(["n", "name"]);
        schema.Validate(new(1)).ShouldFind("n:a name:b :c n:d");
    }

    [Test]
    public void Define_starts_a_schema_with_no_attribute() =>
        EntitySchema<Item>.Define().Ensure(item => item.Size > 0).Build().Validate(new(0)).ShouldFind(":invalid");

    [Test]
    public void Rules_take_the_value_or_the_entity_too_and_answer_with_a_bool_or_a_verdict()
    {
        var schema = Size
            .Validate(n => n > 9)
            .Validate((item, n) => item.Name!.Length == n, "length")
            .Validate(n => Verdict.Invalid("own", ("twice", 2 * n)))
            .Validate((_, _) => Verdict.Invalid(), "given")
            .Validate(n => (Verdict)Even.Validate(n))
            .Build();

        var report = schema.Validate(new(3, "ab"));
        report.ShouldFind("size:invalid size:length size:own size:given size:odd");
        report.Violations[2].Arguments["twice"].ShouldBe(6);
    }

    [Test]
    public void Follow_goes_to_whichever_the_policy_fits_and_leaves_the_attribute_open() =>
        Size.Follow(Policy.Of<Item>(_ => false, "whole")).Follow(Even).Build().Validate(new(1)).ShouldFind(":whole size:odd");

    [Test]
    public void A_policy_that_fits_both_makes_Build_point_to_the_explicit_forms()
    {
        var (items, anything) = (Policy.Of<Item>(item => item.Size > 0, "low"), Policy.Of<object>(_ => true));
        var next = EntitySchema<Item>.Attribute(x => x.Next);
        var (either, vague) = (next.Follow(items), Size.Follow(anything).Attribute(x => x.Name));

        ShouldBeMistake(() => either.Build(), "Item.Next", "Follow(() =>", "Ensure(");
        ShouldBeMistake(() => vague.Build(), "Item.Size");
        next.Follow(() => items).Build().Validate(new(0, Next: new(0))).ShouldFind("next:low");
        next.Ensure(items).Build().Validate(new(0, Next: new(0))).ShouldFind(":low");
    }

    [Test]
    public void A_key_turns_the_violations_of_a_policy_into_causes()
    {
        var report = Size.Follow(Even & Policy.Of<int>(n => n > 5, "small"), "bad").Build().Validate(new(1));

        report.ShouldFind("size:bad");
        report.Violations[0].Causes.Select(cause => cause.Key).ShouldBe(["odd", "small"]);
    }

    [Test]
    public void Each_covers_items_and_the_values_of_a_dictionary() => EntitySchema<Bag>
        .Attribute(x => x.List).Each(Even)
        .Attribute(x => x.Map).Each(() => Even, "bad")
        .Build().Validate(new([2, null, 3], new() { ["a"] = 2, ["b"] = 1 })).ShouldFind("list[2]:odd map.b:bad");

    [Test]
    public void A_modifier_changes_only_the_rule_before_it()
    {
        var schema = Size
            .Validate(_ => false, "a")
            .Validate(_ => false, "b").When(item => item.Name is not null).Key("renamed").Message("Text")
            .Validate(_ => false, "c").AsWarning()
            .Validate(_ => false, "d").Unless(item => item.Size == 1).Guard()
            .Validate(_ => false, "e").Except("x")
            .Build();

        schema.Validate(new(1)).ShouldFind("size:a size:e");
        schema.Validate(new(1), "x").ShouldFind("size:a");
        var report = schema.Validate(new(2, "n"));
        report.ShouldFind("size:a size:renamed size:d");
        (report.Messages[1], report.Warnings.Single().Key).ShouldBe(("Text", "c"));
    }

    [Test]
    public void A_modifier_after_a_step_that_is_no_rule_throws()
    {
        var rule = Size.Follow(Even);
        SchemaBuilder<Item>[] chains =
        [
            EntitySchema<Item>.Define(), Size, rule.Strict(), rule.Named("n"), rule.Default(1), rule.Reader(n => n), rule.Attribute(x => x.Size),
            rule.Include(rule.Build()), rule.Contexts("a"), rule.Only("a", block => block.Validate(_ => true)),
        ];
        Func<SchemaBuilder<Item>, object>[] modifiers =
        [
            c => c.Only("a"), c => c.Except("a"), c => c.When(_ => true), c => c.Unless(_ => true),
            c => c.Message("m"), c => c.Key("k"), c => c.AsWarning(), c => c.Guard(),
        ];

        foreach (var (chain, modify) in chains.SelectMany(_ => modifiers, (chain, modify) => (chain, modify)))
        {
            ShouldBeMistake(() => modify(chain), "Item", "right after a rule");
        }
    }

    [TestCase("a", "size:wide size:inner")]
    [TestCase("b", "size:wide size:inner size:narrow size:outside")]
    [TestCase("c", "size:outside")]
    [TestCase("all", "size:outside")]
    public void Repeating_Only_widens_and_a_block_narrows(string context, string expected) => Size
        .Validate(_ => false, "wide").Only("a").Only("b")
        .Only(["a", "b"], block => block
            .Validate(_ => false, "inner")
            .Validate(_ => false, "narrow").Only("b", "c")
            .Validate(_ => false, "never").Only("c"))
        .Except("a", block => block.Validate(_ => false, "outside"))
        .Build().Validate(new(1), context).ShouldFind(expected);

    [TestCase(1, "size:a name:b")]
    [TestCase(2, ":c")]
    public void A_conditional_block_covers_several_attributes(int size, string expected) => Size
        .When(item => item.Size == 1, block => block.Validate(_ => false, "a").Attribute(x => x.Name).Validate(_ => false, "b"))
        .Unless(item => item.Size == 1, block => block.Ensure(_ => false, "c"))
        .Build().Validate(new(size)).ShouldFind(expected);

    [Test]
    public void Include_takes_over_the_attributes_coercers_and_rules_of_a_base_or_an_interface()
    {
        var named = EntitySchema<INamed>.Attribute(x => x.Name).Trim().Validate((item, name) => item.Name == name && name != "x", "bad").Build();
        var items = Size.Named("n").Writer(n => n + 1).Follow(Even).When(item => item.Size > 0).Ensure(item => item.Size < 9, "big").Build();
        var schema = EntitySchema<Special>.Define().Include(items).Include(named).Attribute(x => x.Rank).Attribute(x => x.Size).AtMost(9).Build();

        schema.From("{'n':1,'name':' a ','rank':5}").Value.ShouldBe(new(2, "a", 5));
        schema.From("{'n':10,'name':' x','rank':5}").ShouldFind("n:odd :big name:bad n:at_most");
        schema.From("{'n':2,'name':'x','rank':'?'}").ShouldFind("rank:invalid_format");
    }

    [Test]
    public void Including_a_schema_twice_runs_its_rules_once()
    {
        var part = Size.Follow(Even).Validate(_ => false, "own").Ensure(_ => false, "whole").Build();

        EntitySchema<Item>.Define().Include(part).Include(part).Build().Validate(new(1)).ShouldFind("size:odd size:own :whole");
    }

    [Test]
    public void A_mistake_throws_as_early_as_it_can_be_known_and_names_its_place()
    {
        var other = new Item(1);
        ShouldBeMistake(() => EntitySchema<Item>.Attribute(x => x.ToString().Length), "Item", "Ensure");
        ShouldBeMistake(() => EntitySchema<Item>.Attribute(x => other.Size), "x => x.Member");
        ShouldBeMistake(() => EntitySchema<Item>.Attribute(x => (long)x.Size), "no cast");
        ShouldBeMistake(() => Size.Follow(Policy.Of<string>(_ => true)), "Item.Size", "For(");
        ShouldBeMistake(() => Size.Follow((Policy<int>)null), "Item.Size", "() => policy");
        ShouldBeMistake(() => Size.Each(Even), "Item.Size", "Follow");
        ShouldBeMistake(() => EntitySchema<Bag>.Attribute(x => x.List).Follow(Even), "Bag.List", "Each");
        ShouldBeMistake(() => Size.Include(EntitySchema<Bag>.Define().Build()), "Item", "Bag");
        ShouldBeMistake(() => Size.Only("a", _ => EntitySchema<Item>.Define()), "another chain");
        ShouldBeMistake(() => Size.ReadOnly().WriteOnly().Build(), "Item.Size");
        ShouldBeMistake(() => Size.Trim().Build(), "Item.Size", "Writer");
        ShouldBeMistake(() => Size.Follow(Even).Only("b").Contexts("a").Build(), "Item.Size", "\"b\"");
        ShouldBeMistake(() => Size.Named("name").Attribute(x => x.Name).Build(), "Item.Size", "Item.Name", "Named");
    }

    private interface INamed
    {
        string? Name { get; }
    }

    private record Item(int Size, string? Name = null, Item? Next = null) : INamed;

    private sealed record Special(int Size, string? Name, int Rank) : Item(Size, Name);

    private sealed record Bag(List<int?> List, Dictionary<string, int> Map);
}
