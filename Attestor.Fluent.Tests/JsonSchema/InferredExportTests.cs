using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Tests.JsonSchema;

public class InferredExportTests
{
    [Test]
    public void A_key_that_output_may_leave_out_is_not_required() =>
        EntitySchema<Note>.Infer().Build().ToJsonSchema(JsonSchemaDirection.Output).Required().ShouldBe(["id"]);

    [Test]
    public void A_discriminator_that_is_a_number_is_described_as_one()
    {
        var shapes = EntitySchema<Shape>.Infer().Build();
        var json = shapes.ToJson(new Circle(2));

        json.ShouldBe("""{"$type":1,"radius":2}""");
        new Referee(shapes.ToJsonSchema(JsonSchemaDirection.Output)).Accepts(json).ShouldBeTrue();
        shapes.ShouldAgree(valid: [json, "{'$type':2}"], invalid: ["{'$type':3,'radius':2}"]);
    }

    [Test]
    public void A_member_that_is_ignored_keeps_the_defaults_of_the_others_known()
    {
        var export = EntitySchema<Page>.Infer().Ignore(x => x.Owner).Build().ToJsonSchema();

        export.Required().ShouldBeEmpty();
        export.Property("size")["default"].ShouldBeJson("20");
    }

    [Test]
    public void A_member_that_is_judged_but_never_on_the_wire_is_not_named()
    {
        var export = EntitySchema<Login>.Infer().Build().ToJsonSchema();

        export.Schema["properties"].AsObject().Select(property => property.Key).ShouldBe(["name"]);
    }

    private sealed record Login(string Name)
    {
        [JsonIgnore]
        [MaxLength(60)]
        public string? PasswordHash { get; set; }
    }

    private sealed record Note(
        int Id, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Text);

    private sealed record Page(int Owner, int Size = 20);

    [JsonDerivedType(typeof(Circle), 1)]
    [JsonDerivedType(typeof(Dot), 2)]
    private abstract record Shape;

    private sealed record Circle(int Radius) : Shape;

    private sealed record Dot : Shape;
}
