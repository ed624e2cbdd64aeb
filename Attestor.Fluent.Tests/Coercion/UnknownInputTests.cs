using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Tests.JsonSchema;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class UnknownInputTests
{
    private static readonly EntitySchema<Dog> Dogs = EntitySchema<Dog>.Attribute(x => x.Age).Build();

    private static readonly EntitySchema<Pet> Pets = EntitySchema<Pet>
        .Attribute(x => x.Name).NotBlank()
        .Discriminator("type")
        .Case("dog", Dogs)
        .FallbackCase(EntitySchema<Other>.Attribute(x => x.Type).MaxLength(4).Build())
        .Build();

    [Test]
    public void Unknown_keys_are_kept_and_written_back_by_each_kind_of_member()
    {
        ShouldKeep<Dictionary<string, object>>();
        ShouldKeep<IReadOnlyDictionary<string, object?>>();
        ShouldKeep<Dictionary<string, JsonElement>>();
        ShouldKeep<JsonObject>();
    }

    [Test]
    public void Forms_and_rows_give_their_keys_whole()
    {
        var schema = Collecting<Dictionary<string, object>>();
        var form = schema.ParseForm(Form("id=1&utm.source=a&tags[]=b&tags[]=c"), Rejecting).Value;

        schema.ToJson(form).ShouldBe(Quoted("{'id':1,'utm.source':'a','tags':['b','c']}"));
        schema.Parse(Map(("id", 1), ("a.b", DBNull.Value))).Value.Rest.ShouldBe(new() { ["a.b"] = null });
        schema.From("{'id':1}").Value.Rest.ShouldBeEmpty();
    }

    [Test]
    public void Updates_merge_into_the_collected_keys()
    {
        var schema = Collecting<Dictionary<string, int>>();
        var entity = schema.From("{'id':1,'a':1,'b':2}").Value;

        schema.ToJson(schema.Merge(entity, "{'a':null,'c':3}").Value).ShouldBe(Quoted("{'id':1,'b':2,'c':3}"));
        schema.With(entity, Map(("c", 3))).Rest.Keys.ShouldBe(["a", "b", "c"]);
        schema.Merge(entity, "{'id':2}").Value.Rest.Count.ShouldBe(2);
    }

    [Test]
    public void Collected_values_are_converted_judged_limited_and_exported()
    {
        var schema = EntitySchema<Open<Dictionary<string, int>>>
            .Attribute(x => x.Id)
            .Attribute(x => x.Rest).CollectUnknownKeys().Each(Policy.For<int>().AtLeast(0))
            .Build();

        Keys(schema.From("{'id':1,'a':'x','b':-1}")).ShouldBe(["invalid_format", "at_least"]);
        Keys(schema.From("{'id':1,'a':1,'b':2}", new() { MaxItems = 1 })).ShouldBe(["too_large"]);
        Keys(schema.From("{'id':1,'a':[[[1]]]}", new() { MaxDepth = 2 })).ShouldBe(["too_deep"]);
        Keys(schema.From(@"{'id':1,'\ud800':1,'a':'\ud800'}")).ShouldBe(["invalid_format", "invalid_format"]);
        schema.WithOptions(Rejecting).ShouldAgree(["{'id':1,'rest':2}"], ["{'id':1,'a':-1}", "{'id':1,'a':'x'}"]);
    }

    [Test]
    public void An_entry_cannot_pose_as_an_attribute_in_output() => Collecting<Dictionary<string, int>>()
        .ToJson(new(1, new() { ["ID"] = 2, ["a"] = 3 }))
        .ShouldBe(Quoted("{'id':1,'a':3}"));

    [Test]
    public void Only_a_dictionary_with_text_keys_can_collect() =>
        ShouldBeMistake(() => Collecting<Dictionary<int, int>>(), ".Rest", "string keys");

    [Test]
    public void An_unknown_discriminator_takes_the_fallback_case()
    {
        var fish = new Other("Bo", "fish");

        Pets.From("{'name':'Bo','type':'fish'}", Rejecting).Value.ShouldBe(fish);
        Pets.ParseForm(Form("type=fish&name=Bo")).Value.ShouldBe(fish);
        Pets.Parse(Pets.Serialize(fish)).Value.ShouldBe(fish);
        Pets.From("{'type':'DOG','name':'Bo','age':1}").Value.ShouldBe(new Dog("Bo", 1));
        Pets.From("{'type':'ferret','name':''}").ShouldFind("name:not_blank type:max_length");
        Pets.From("{'type':[],'name':'Bo'}").ShouldFind("type:invalid_format");
        Pets.From("{'name':'Bo'}").ShouldFind("type:required");
    }

    [Test]
    public void A_patch_keeps_the_case_unless_it_names_another()
    {
        Pets.Merge(new Other("Bo", "fish"), "{'name':'Al'}").Value.ShouldBe(new Other("Al", "fish"));
        Pets.Merge(new Dog("Bo", 1), "{'age':2}").Value.ShouldBe(new Dog("Bo", 2));
        Pets.Merge(new Dog("Bo", 1), "{'type':'fish'}").Value.ShouldBe(new Other("Bo", "fish"));
    }

    [Test]
    public void A_fallback_can_be_the_base_or_keep_all_that_it_was_given()
    {
        var known = EntitySchema<Pet>.Attribute(x => x.Name).Discriminator("type").Case("dog", Dogs);
        var plain = known.FallbackCase(EntitySchema<Pet>.Define().Build()).Build();
        var open = known.FallbackCase(EntitySchema<Stray>.Attribute(x => x.Rest).CollectUnknownKeys().Build()).Build();
        var json = Quoted("{'name':'Bo','type':'fish','fins':2}");

        plain.From("{'name':'Bo','type':'fish'}", Rejecting).Value.ShouldBe(new("Bo"));
        plain.ParseJson(plain.ToJson(new("Bo"))).Value.ShouldBe(new("Bo"));
        open.ToJson(open.ParseJson(json).Value).ShouldBe(json);
        ShouldBeMistake(() => known.FallbackCase(Dogs).FallbackCase(Dogs).Build(), "two fallback cases");
    }

    [Test]
    public void A_fallback_survives_Include_and_is_exported() =>
        EntitySchema<Pet>.Define().Include(Pets).Build().ShouldAgree(
        ["{'type':'fish','name':'Bo'}", "{'type':'dog','name':'Bo','age':1}"],
        ["{'type':'dog','name':'Bo'}", "{'type':'ferret','name':'Bo'}", "{'name':'Bo'}"]);

    private static IEnumerable<string> Keys<T>(Report<T> report) =>
        report.Violations.Select(violation => violation.Key);

    private static EntitySchema<Open<T>> Collecting<T>() =>
        EntitySchema<Open<T>>.Attribute(x => x.Id).Attribute(x => x.Rest).CollectUnknownKeys().Build();

    private static void ShouldKeep<T>()
    {
        var schema = Collecting<T>();
        var json = Quoted("{'id':1,'rest':'a','n':null,'deep':{'list':[1.5,true,null]}}");
        var entity = schema.ParseJson(json, Rejecting).Value;

        schema.ToJson(entity).ShouldBe(json);
        schema.ToJson(schema.Parse(schema.Serialize(entity)).Value).ShouldBe(json);
        schema.ToJson(schema.Merge(entity, "{'rest':null,'n':null,'deep':{'list':null,'b':1}}").Value)
            .ShouldBe(Quoted("{'id':1,'deep':{'b':1}}"));
    }

    private sealed record Open<T>(int Id, T Rest)
        where T : notnull;

    private record Pet(string Name);

    private sealed record Dog(string Name, int Age) : Pet(Name);

    private sealed record Other(string Name, string Type) : Pet(Name);

    private sealed record Stray(string Name, JsonObject Rest) : Pet(Name);
}
