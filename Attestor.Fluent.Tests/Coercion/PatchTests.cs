using System.Text.Json;
using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class PatchTests
{
    private static readonly EntitySchema<Address> Addresses =
        EntitySchema<Address>.Attribute(x => x.City).NotBlank().Attribute(x => x.Zip).Default("none").Build();

    private static readonly EntitySchema<Shop> Shops = EntitySchema<Shop>
        .Attribute(x => x.Code).CreateOnly()
        .Attribute(x => x.Note).Default("new")
        .Attribute(x => x.Home).Follow(Addresses)
        .Attribute(x => x.Depots).Each(Addresses)
        .Attribute(x => x.Branches).Each(Addresses)
        .Build();

    private static readonly Address Rome = new("Rome", "001");
    private static readonly Shop Sample = new("s", "n", Rome, [Rome], new(StringComparer.OrdinalIgnoreCase) { ["a"] = Rome, ["b"] = Rome });

    [Test]
    public void Absent_keeps_null_clears_and_no_default_applies()
    {
        Shops.Merge(Sample, "{}").Value.ShouldBe(Sample);
        Shops.Merge(Sample, "{'note':null,'home':null}").Value.ShouldBe(Sample with { Note = null, Home = null });
        Shops.Merge(Sample with { Note = null }, "{'code':'other'}").Value.ShouldBe(Sample with { Note = null });
        Shops.Merge(Sample, "{'depots':null,'home':{'city':null}}").ShouldFind("home.city:required depots:required");
    }

    [Test]
    public void A_nested_object_merges_in_a_patch_and_is_replaced_by_With()
    {
        var change = Map(("home", Map(("city", "Oslo"))));

        Shops.Patch(Sample, change).Value.Home.ShouldBe(new("Oslo", "001"));
        Shops.With(Sample, change).Home.ShouldBe(new("Oslo", "none"));
        Shops.Merge(Sample with { Home = null }, "{'home':{'zip':'1'}}").ShouldFind("home.city:required");
    }

    [Test]
    public void A_list_is_replaced_and_its_items_do_not_merge() =>
        Shops.Merge(Sample, "{'depots':[{'city':'Oslo'}]}").Value.Depots.ShouldBe([new("Oslo", "none")]);

    [Test]
    public void A_dictionary_merges_by_its_own_comparer_and_the_original_is_untouched()
    {
        var branches = Shops.Merge(Sample, "{'branches':{'a':{'zip':'2'},'B':null,'c':{'city':'Oslo'}}}").Value.Branches;

        (branches.Count, branches["A"], branches["C"]).ShouldBe((2, new("Rome", "2"), new("Oslo", "none")));
        Shops.Merge(Sample, "{'branches':{'A':{'zip':'2'}}}").Value.Branches["a"].ShouldBe(new("Rome", "2"));
        Sample.Branches.Values.ShouldBe([Rome, Rome]);
    }

    [Test]
    public void The_whole_result_is_validated_along_with_what_is_unreadable()
    {
        var invalid = Sample with { Home = new(" ", null) };

        Shops.Merge(invalid, "{'note':'x'}").ShouldFind("home.city:not_blank");
        Shops.Merge(invalid, "{'note':[],'home':{'zip':{}}}").ShouldFind("note:invalid_format home.city:not_blank home.zip:invalid_format");
    }

    [TestCase("[]", ":invalid_format")]
    [TestCase("null", ":required")]
    [TestCase("{'note':", ":malformed")]
    public void A_patch_that_is_no_object_is_refused(string patch, string expected) => Shops.Merge(Sample, patch).ShouldFind(expected);

    [TestCase("{'x':1}", "{'x':2,'y':3}", "{'x':2,'y':3}")]
    [TestCase("{'x':1,'y':2}", "{'x':null,'z':null}", "{'y':2}")]
    [TestCase("{'x':[1,2]}", "{'x':'one'}", "{'x':'one'}")]
    [TestCase("{'x':'one'}", "{'x':{'y':1,'z':null}}", "{'x':{'y':1}}")]
    [TestCase("{'x':{'y':1,'z':2}}", "{'x':{'y':5}}", "{'x':{'y':5,'z':2}}")]
    [TestCase("{'x':[{'y':1}]}", "{'x':[{'z':null},null]}", "{'x':[{'z':null},null]}")]
    [TestCase("{'x':null}", "{'y':true}", "{'x':null,'y':true}")]
    [TestCase("[7,8]", "{'x':{'y':{'z':null}}}", "{'x':{'y':{}}}")]
    [TestCase("{'x':1}", "[7]", "[7]")]
    [TestCase("{'x':1}", "'text'", "'text'")]
    public void Untyped_members_follow_the_merge_patch_standard(string before, string patch, string after)
    {
        Check<object>();
        Check<JsonNode>();
        Check<JsonElement>();

        void Check<T>()
        {
            var schema = EntitySchema<Box<T>>.Attribute(x => x.Value).Build();
            var box = schema.From(Wrapped(before)).Value;
            var plain = EntitySchema<Box<object>>.Attribute(x => x.Value).Build().From(Wrapped(patch)).Value.Value;

            schema.ToJson(schema.PatchJson(box, Wrapped(patch)).Value).ShouldBe(Wrapped(after), typeof(T).Name);
            schema.ToJson(schema.Patch(box, JsonNode.Parse(Wrapped(patch)).AsObject()).Value).ShouldBe(Wrapped(after), typeof(T).Name);
            schema.ToJson(schema.Patch(box, Map(("value", plain))).Value).ShouldBe(Wrapped(after), typeof(T).Name);
            schema.ToJson(box).ShouldBe(Wrapped(before));
        }

        static string Wrapped(string json) => Quoted($"{{'value':{json}}}");
    }

    [Test]
    public void An_object_member_that_holds_parsed_json_merges_too()
    {
        var schema = EntitySchema<Box<object>>.Attribute(x => x.Value).Build();

        foreach (var held in new object[] { JsonElement.Parse(Quoted("{'x':{'y':1}}")), JsonNode.Parse(Quoted("{'x':{'y':1}}")) })
        {
            schema.ToJson(schema.Merge(new(held), "{'value':{'x':{'z':2}}}").Value).ShouldBe(Quoted("{'value':{'x':{'y':1,'z':2}}}"));
        }
    }

    private sealed record Box<T>(T Value);

    private sealed record Address(string City, string? Zip);

    private sealed record Shop(string Code, string? Note, Address? Home, List<Address> Depots, Dictionary<string, Address> Branches);
}
