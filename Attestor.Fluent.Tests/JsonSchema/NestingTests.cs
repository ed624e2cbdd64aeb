namespace Attestor.Fluent.Tests.JsonSchema;

public class NestingTests
{
    private static readonly EntitySchema<Part> Parts = EntitySchema<Part>.Attribute(x => x.Code).Required().Only("strict").Build();

    private static readonly EntitySchema<Figure> Figures = EntitySchema<Figure>.Attribute(x => x.Rank).AtLeast(1)
        .Discriminator("kind")
        .Case("circle", EntitySchema<Circle>.Attribute(x => x.Radius).AtLeast(1).Build())
        .Case("square", EntitySchema<Square>.Attribute(x => x.Note).Build())
        .Build();

    [Test]
    public void An_entity_has_one_definition_for_each_context()
    {
        var schema = EntitySchema<Trio>.Attribute(x => x.A).Follow(Parts).Attribute(x => x.B).Follow(Parts.InContext("strict"))
            .Attribute(x => x.C).Follow(Parts).Build();

        schema.ToJsonSchema().Definitions().ShouldBe(["Part", "Part_strict"]);
        schema.ToJsonSchema(context: "strict").Definitions().ShouldBe(["Part"]);
        schema.ShouldAgree(["{'a':{},'b':{'code':''}}"], ["{'b':{}}"]);
    }

    [Test]
    public void Names_that_clash_are_numbered_and_generic_ones_are_spelled_out()
    {
        var other = EntitySchema<Part>.Attribute(x => x.Size).Build();
        var trios = EntitySchema<Trio>.Attribute(x => x.A).Follow(Parts).Attribute(x => x.B).Follow(other).Build();
        var boxes = EntitySchema<Box<Trio[]>>.Attribute(x => x.Value).Each(trios).Build();

        EntitySchema<Box<Box<Trio[]>>>.Attribute(x => x.Value).Follow(boxes).Build().ToJsonSchema().Definitions()
            .ShouldBe(["BoxOfTrioArray", "Trio", "Part", "Part2"]);
    }

    [Test]
    public void A_schema_that_does_not_run_still_gives_the_form() =>
        EntitySchema<Trio>.Attribute(x => x.A).Follow(Parts.InContext("strict")).Only("other").Build().ShouldAgree(["{'a':{}}"], ["{'a':{'code':1}}"]);

    [Test]
    public void Recursion_closes_even_if_the_schema_is_built_anew_each_time()
    {
        static EntitySchema<Link> Links() => EntitySchema<Link>.Attribute(x => x.Id).AtLeast(1).Attribute(x => x.Next).Follow(Links).Build();

        Links().ShouldAgree(["{'id':1,'next':{'id':1,'next':{'id':1}}}"], ["{'id':1,'next':{'id':1,'next':{'id':0}}}"]);
        Links().ToJsonSchema().Definitions().ShouldBe(["Link"]);
    }

    [Test]
    public void Policies_that_nest_too_deeply_throw()
    {
        var policy = Enumerable.Range(0, 100_000).Aggregate<int, Policy<int>>(Policy.For<int>(), (inner, _) => !inner);

        Should.Throw<SchemaException>(() => EntitySchema<Link>.Attribute(x => x.Id).Follow(policy).Build().ToJsonSchema()).Message.ShouldContain("Link.Id");
    }

    [Test]
    public void The_discriminator_picks_the_case()
    {
        Figures.ShouldAgree(
            ["{'kind':'circle','radius':1}", "{'kind':'square','radius':0}"],
            ["{'radius':1}", "{'kind':'oval'}", "{'kind':'circle','radius':0}", "{'kind':'square','rank':0}"]);
        Figures.ToJsonSchema().Definitions().ShouldBe(["Circle", "Square"]);
        Figures.ToJsonSchema(JsonSchemaDirection.Output).Omissions.ShouldBeEmpty();
    }

    [Test]
    public void An_attribute_may_share_the_key_of_the_discriminator()
    {
        var schema = EntitySchema<Figure>.Define().Discriminator("note").Case("square", EntitySchema<Square>.Attribute(x => x.Note).Build()).Build();

        schema.ShouldAgree(["{'note':'square'}"], ["{}", "{'note':null}", "{'note':'a'}"]);
        new Referee(schema.ToJsonSchema(JsonSchemaDirection.Output)).Accepts(schema.ToJson(new Square(1, "a"))).ShouldBeTrue();
    }

    [Test]
    public void A_subtype_without_a_case_is_listed_for_output()
    {
        var schema = EntitySchema<Figure>.Attribute(x => x.Rank).Subtype(EntitySchema<Circle>.Attribute(x => x.Rank).Required().Build()).Build();

        var export = schema.ToJsonSchema(JsonSchemaDirection.Output);

        export.LeftOut().ShouldBe(["Figure schema"]);
        new Referee(export).Accepts(schema.ToJson(new Square(null, null))).ShouldBeTrue();
    }

    [Test]
    public void The_context_comes_from_the_options_and_a_misspelt_one_throws()
    {
        var schema = EntitySchema<Part>.Define().Contexts("strict").Include(Parts).Build();

        schema.WithOptions(new() { Context = "strict" }).ToJsonSchema().Required().ShouldBe(["code"]);
        schema.Descriptor.ToJsonSchema().Required().ShouldBeEmpty();
        Should.Throw<SchemaException>(() => schema.ToJsonSchema(context: "stict")).Message.ShouldContain("stict");
        Should.Throw<ArgumentOutOfRangeException>(() => schema.ToJsonSchema((JsonSchemaDirection)9));
    }

    private sealed record Trio(Part? A, Part? B, Part? C);

    private sealed record Link(int Id, Link? Next);
}
