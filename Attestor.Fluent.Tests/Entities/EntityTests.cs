using Attestor.Fluent.Testing;
using static Attestor.Fluent.Tests.Entities.Known;

namespace Attestor.Fluent.Tests.Entities;

internal sealed class EntityTests
{
    [TestCase("""{ "code": "a" }""")]
    [TestCase("""{ "code": "a", "uuids": null }""")]
    [TestCase("""{ "code": "a", "uuids": [] }""")]
    [TestCase("""{ "code": "a", "uuids": "" }""")]
    public void Input_without_uuids_gives_one_fresh_one(string json)
    {
        var item = Item.Schema.ParseJson(json).ShouldBeValid();
        item.Uuids.ShouldHaveSingleItem().IsValid.ShouldBeTrue();
        item.ShouldNotBe(Item.Schema.ParseJson(json).Value);
    }

    [Test]
    public void An_entity_made_with_new_is_never_without_a_uuid()
    {
        Item[] items = [new(), new() { Uuids = [] }, new() { Uuids = default }];
        items.Select(item => item.Uuids.Single().ToGuid()).ShouldBeUnique();
    }

    [Test]
    public void Uuids_come_as_text_guids_or_themselves()
    {
        Uuid[] expected = [One, Two, Three];
        Item.Schema.Create(Input(("code", "a"), ("uuids", new object[] { One, Guid.Parse(Two), new Uuid(Three) }))).Uuids.ShouldBe(expected);
        Item.Schema.Create(As(One, Two, Three).Attributes()).Uuids.ShouldBe(expected);
        Item.Schema.ParseForm([new("code", "a"), new("uuids[]", One)]).Value.Uuids.ShouldBe(expected[..1]);
    }

    [Test]
    public void Uuids_go_first_in_json_and_come_back()
    {
        var json = Item.Schema.ToJson(As(One, Two));
        json.ShouldBe($$"""{"uuids":["{{One}}","{{Two}}"],"code":"a","size":null}""");
        Item.Schema.ParseJson(json, new AttestOptions { Exact = true }).Value.Uuids.ShouldBe(As(One, Two).Uuids);
    }

    [Test]
    public void A_malformed_uuid_is_reported_once_even_through_an_included_schema()
    {
        var violation = new Tool { Uuids = [One, "junk"] }.Validate().Violations.ShouldHaveSingleItem();
        (violation.Path, violation.Key).ShouldBe(("uuids[1]", "uuid"));
        Item.Schema.ParseJson("""{ "uuids": ["junk"] }""").Violations.Select(each => $"{each.Path}:{each.Key}").ShouldBe(["uuids[0]:uuid", "code:required"]);
    }

    [Test]
    public void Copies_and_patches_keep_the_uuids()
    {
        var item = As(One);
        Item.Schema.With(item, Input(("code", "b"), ("uuids", new[] { Two }))).Uuids.ShouldBe(item.Uuids);
        Item.Schema.PatchJson(item, """{ "uuids": null }""").Value.Uuids.ShouldBe(item.Uuids);
    }

    [Test]
    public void An_entity_with_a_constructor_keeps_its_uuids_too()
    {
        var schema = EntitySchema<Account>.Attribute(x => x.Name).Build();
        foreach (var account in new[] { new Account("a"), schema.ParseJson($$"""{ "name": "a", "uuids": ["{{One}}"] }""").Value })
        {
            var renamed = schema.PatchJson(account, $$"""{ "name": "b", "uuids": ["{{Two}}"] }""").Value;
            (renamed.Name, renamed.Uuids.Single()).ShouldBe(("b", account.Uuids.Single()));
        }
    }

    [Test]
    public void A_constructor_can_take_the_uuids()
    {
        var schema = EntitySchema<Ledger>.Attribute(x => x.Name).Build();
        schema.ParseJson("""{ "name": "a" }""").Value.Uuids.ShouldHaveSingleItem();
        var ledger = schema.ParseJson($$"""{ "name": "a", "uuids": ["{{One}}"] }""").Value;
        schema.With(ledger, Input(("name", "b"))).Uuids.Single().ShouldBe(new Uuid(One));
    }

    [Test]
    public void Sharing_one_uuid_is_equality_whatever_the_types_and_is_not_transitive()
    {
        var (first, bridge, last) = (As(One), new Account("x") { Uuids = [One, Two.ToUpperInvariant()] }, As(Two));
        (first == bridge, bridge == last, first == last, first != last).ShouldBe((true, true, false, true));
        (first.Equals((object)bridge), first.GetHashCode()).ShouldBe((true, bridge.GetHashCode()));
    }

    [Test]
    public void Null_and_other_objects_equal_no_entity()
    {
        Item none = null;
        (As(One) == null, none == As(One), none == null, As(One).Equals(One)).ShouldBe((false, false, true, false));
    }

    [Test]
    public void A_record_takes_part_through_the_interface()
    {
        (As(One) == new Row([Two, One]), As(One) == new Row(default)).ShouldBe((true, false));
        new Row[] { new([One]), new([One, Two]), new([Three]) }.Distinct(Entity.Comparer).Count().ShouldBe(2);
    }

    [Test]
    public void Long_lists_of_uuids_compare_as_short_ones_do()
    {
        static ImmutableArray<Uuid> Many() => [.. Enumerable.Range(0, 50).Select(_ => Uuid.New())];
        (As(Many().Add(One)) == As(Many().Add(One)), As(Many()) == As(Many())).ShouldBe((true, false));
    }

    private static Dictionary<string, object> Input(params (string Key, object Value)[] pairs) => pairs.ToDictionary();

    private sealed class Account(string name) : Entity
    {
        public string Name { get; } = name;
    }

    private sealed class Ledger : Entity
    {
        public Ledger(string name, IEnumerable<Uuid> uuids) => (Name, Uuids) = (name, [.. uuids]);

        public string Name { get; }
    }
}
