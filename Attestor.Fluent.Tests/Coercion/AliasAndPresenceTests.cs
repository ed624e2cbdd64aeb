using Attestor.Fluent.Tests.JsonSchema;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class AliasAndPresenceTests
{
    private static readonly EntitySchema<Bird> Birds = EntitySchema<Bird>
        .Attribute(x => x.Mass).Alias("Body Mass (g)", "body.mass", "weight").AtLeast(1)
        .Attribute(x => x.Ring).RequireKey()
        .Attribute(x => x.Eggs).Default(2).NullAsDefault()
        .Build();

    [TestCase("body mass (G)")]
    [TestCase("body.mass")]
    [TestCase("WEIGHT")]
    public void An_alias_serves_every_source(string key)
    {
        Birds.From($"{{'{key}':5,'ring':null}}", Rejecting).Value.Mass.ShouldBe(5);
        Birds.ParseForm(Form($"{key}=5&ring=a"), Rejecting).Value.Mass.ShouldBe(5);
        Birds.Parse(Map((key, 0), ("ring", null))).ShouldFind("mass:at_least");
        Birds.Merge(new(1, null, 1), $"{{'{key}':5}}").Value.Mass.ShouldBe(5);
    }

    [Test]
    public void The_name_outranks_an_alias_in_either_order()
    {
        Birds.From("{'MASS':1,'weight':2,'ring':null}").Value.Mass.ShouldBe(1);
        Birds.ParseForm(Form("weight=2&mass=1&weight=3&ring=")).Value.Mass.ShouldBe(1);
        Birds.From("{'weight':2,'mass':1,'ring':null}", Rejecting).ShouldFind("mass:duplicate_key");
    }

    [Test]
    public void A_required_key_may_be_null_and_a_patch_may_leave_it_out()
    {
        Birds.From("{'mass':1}").ShouldFind("ring:required");
        Birds.ParseForm(Form("mass=1&ring=")).Value.Ring.ShouldBe("");
        Birds.Merge(new(1, "a", 1), "{}").Value.Ring.ShouldBe("a");
        EntitySchema<Boxed<int?>>.Attribute(x => x.Value).RequireKey().Build()
            .ParseForm(Form("value=")).Value.Value.ShouldBeNull();
    }

    [Test]
    public void A_default_can_replace_null()
    {
        Birds.From("{'mass':1,'ring':null,'eggs':null}").Value.Eggs.ShouldBe(2);
        Birds.From("{'mass':1,'ring':null,'eggs':0}").Value.Eggs.ShouldBe(0);
        Birds.Parse(Map(("mass", 1), ("ring", null), ("eggs", DBNull.Value))).Value.Eggs.ShouldBe(2);
        Birds.Merge(new(1, null, 7), "{'eggs':null}").Value.Eggs.ShouldBe(2);
        Birds.Merge(new(1, null, 7), "{}").Value.Eggs.ShouldBe(7);
    }

    [Test]
    public void The_steps_survive_Include_and_are_exported() =>
        EntitySchema<Bird>.Attribute(x => x.Mass).Alias("g").Include(Birds).Build().WithOptions(Rejecting).ShouldAgree(
            ["{'mass':1,'ring':null,'eggs':null}", "{'weight':1,'ring':'a'}", "{'g':1,'ring':'a'}"],
            ["{'mass':1}", "{'ring':null}", "{'weight':0,'ring':null}", "{'mass':1,'ring':null,'other':1}"]);

    [Test]
    public void AllowNull_overrides_the_annotation()
    {
        var schema = EntitySchema<Boxed<Nest>>.Attribute(x => x.Value)
            .Follow(EntitySchema<Nest>.Attribute(x => x.Owner).AllowNull().Follow(Birds).Build())
            .Build();

        schema.Validate(new(new())).ShouldFind("");
        schema.Validate(new(new() { Owner = new(0, null, 1) })).ShouldFind("value.owner.mass:at_least");
        schema.ShouldAgree(["{'value':{}}", "{'value':{'owner':null}}"], ["{'value':{'owner':{}}}"]);
    }

    [Test]
    public void Steps_that_do_not_fit_are_mistakes()
    {
        var mass = EntitySchema<Bird>.Attribute(x => x.Mass);

        ShouldBeMistake(() => mass.Alias("ring").Attribute(x => x.Ring).Build(), "Bird.Mass", "\"ring\"");
        ShouldBeMistake(() => mass.NullAsDefault().Build(), "Bird.Mass", "Default(");
        ShouldBeMistake(() => mass.AllowNull(), "Bird.Mass", "cannot hold null");
    }

    private sealed record Bird(int Mass, string? Ring, int Eggs);

    private sealed class Nest
    {
        public Bird Owner { get; set; } = null!;
    }
}
