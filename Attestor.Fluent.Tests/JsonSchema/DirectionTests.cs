using System.Text.Json;

namespace Attestor.Fluent.Tests.JsonSchema;

public class DirectionTests
{
    private static readonly EntitySchema<Line> Lines = EntitySchema<Line>.Attribute(x => x.Sku).MinLength(2).Attribute(x => x.Note).Build();

    private static readonly EntitySchema<Order> Orders = EntitySchema<Order>
        .Attribute(x => x.Id).Default("new").ReadOnly()
        .Attribute(x => x.Owner).CreateOnly().Label("Customer")
        .Attribute(x => x.Pin).WriteOnly()
        .Attribute(x => x.First).Follow(Lines)
        .Attribute(x => x.Rest).Default([]).Each(Lines)
        .Attribute(x => x.Marks).MinCount(1)
        .Build();

    [Test]
    public void Output_has_every_key_but_the_write_only_ones()
    {
        var export = Orders.ToJsonSchema(JsonSchemaDirection.Output);

        export.Required().ShouldBe(["id", "owner", "first", "rest", "marks"]);
        export.Property("id").ShouldBeJson("{'type':'string','readOnly':true}");
        export.Property("owner").ShouldBeJson("{'type':'string','title':'Customer'}");
        export.Property("pin").ShouldBeNull();
        Orders.ToJsonSchema().Property("pin").ShouldBeJson("{'type':['string','null'],'writeOnly':true}");
    }

    [TestCase("{}", true)]
    [TestCase("{'pin':null,'owner':5}", true)]
    [TestCase("{'first':{'note':'a'}}", true)]
    [TestCase("{'marks':{}}", true)]
    [TestCase("{'marks':{'a':null}}", true)]
    [TestCase("{'first':{'sku':'a'}}", false)]
    [TestCase("{'first':{'sku':null}}", false)]
    [TestCase("{'first':null}", false)]
    [TestCase("{'rest':[{'note':'a'}]}", false)]
    public void A_patch_merges_objects_and_replaces_lists(string patch, bool isValid)
    {
        var order = new Order("1", "ann", "0000", new("ab", null), [], new() { ["a"] = 1, ["b"] = 2 });

        Orders.PatchJson(order, Exports.Quoted(patch), Exports.Exact).IsValid.ShouldBe(isValid);
        new Referee(Orders.ToJsonSchema(JsonSchemaDirection.Patch)).Accepts(Exports.Quoted(patch)).ShouldBe(isValid);
    }

    [Test]
    public void A_patch_has_no_defaults_and_no_create_only_members()
    {
        var export = Orders.ToJsonSchema(JsonSchemaDirection.Patch);

        export.Property("owner").ShouldBeNull();
        export.Property("rest").ShouldBeJson("{'type':'array','items':{'$ref':'#/$defs/Line'}}");
        export.Definitions().ShouldBe(["LinePatch", "Line"]);
        export.LeftOut().ShouldBe(["Order.Marks min_count"]);
    }

    [Test]
    public void A_reader_gives_the_type_of_output_and_hides_the_rules()
    {
        var export = EntitySchema<Line>.Attribute(x => x.Sku).MinLength(2).Reader((string sku) => sku.Length > 5).Build().ToJsonSchema(JsonSchemaDirection.Output);

        export.Property("sku").ShouldBeJson("{'type':'boolean'}");
        export.LeftOut().ShouldBe(["Line.Sku min_length"]);
    }

    [Test]
    public void Output_allows_null_in_an_entity_that_nothing_checks()
    {
        var schema = EntitySchema<Box<Line>>.Attribute(x => x.Value).Follow(Lines).When(_ => false).Build();
        var box = new Box<Line>(new(null!, null));

        schema.IsValid(box).ShouldBeTrue();
        new Referee(schema.ToJsonSchema(JsonSchemaDirection.Output)).Accepts(schema.ToJson(box)).ShouldBeTrue();
    }

    [Test]
    public void A_kept_element_may_be_written_as_null()
    {
        var schema = EntitySchema<Box<JsonElement>>.Attribute(x => x.Value).Build();

        schema.ShouldAgree(["{'value':[]}"], ["{'value':null}"]);
        new Referee(schema.ToJsonSchema(JsonSchemaDirection.Output)).Accepts(schema.ToJson(new(JsonElement.Parse("null")))).ShouldBeTrue();
    }

    [Test]
    public void A_value_that_is_written_by_its_own_schema_is_an_object()
    {
        var schema = EntitySchema<Box<Size>>.Attribute(x => x.Value).Required().Build();

        var export = schema.ToJsonSchema(JsonSchemaDirection.Output);

        export.Property("value").ShouldBeJson("{'type':'object'}");
        export.LeftOut().ShouldBe(["Box<Size>.Value schema"]);
        new Referee(export).Accepts(schema.ToJson(new(new(1)))).ShouldBeTrue();
    }

    private sealed record Line(string Sku, string? Note);

    private sealed record Order(string Id, string Owner, string? Pin, Line First, List<Line> Rest, Dictionary<string, int> Marks);

    private sealed record Size(int Width) : IHasSchema<Size>
    {
        public static EntitySchema<Size> Schema { get; } = EntitySchema<Size>.Attribute(x => x.Width).Build();
    }
}
