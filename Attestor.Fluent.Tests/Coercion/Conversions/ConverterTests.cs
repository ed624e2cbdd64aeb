using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Conversions;
using static Attestor.Fluent.Tests.Coercion.Boxes;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

internal sealed class ConverterTests
{
    [JsonConverter(typeof(JsonNumberEnumConverter<Size>))]
    private enum Size { Small, Large }

    [Test]
    public void A_converter_reads_every_source()
    {
        JsonAs<TicketId>("8", Reading.Exact).Value.Value.ShouldBe(new(8));
        JsonAs<TicketId?>("'8'").Value.Value.ShouldBe(new(8));
        FormAs<TicketId>("value=8", Reading.Exact).Value.Value.ShouldBe(new(8));
        FormAs<TicketId>("value=1.008", Reading.In("de-DE")).Value.Value.ShouldBe(new(1008));
        RawAs<TicketId>(8L).Value.Value.ShouldBe(new(8));
        RawAs<TicketId>(new TicketId(8)).Value.Value.ShouldBe(new(8));
        FormAs<Sku>("value=007").Value.Value.ShouldBe(new("007"));
        RawAs<Sku>(123).Value.Value.ShouldBe(new("123"));
    }

    [Test]
    public void What_a_converter_throws_is_a_violation()
    {
        JsonAs<TicketId>("1.5").ShouldFind("value:invalid_format");
        JsonAs<TicketId>("{'a':[]}").ShouldFind("value:invalid_format");
        JsonAs<TicketId>("'8'", Reading.Exact).ShouldFind("value:invalid_format");
        FormAs<TicketId>("value=1,008").ShouldFind("value:ambiguous");
        JsonAs<Sku>("'long'").ShouldFind("value:invalid_format");
        RawAs<Sku>("ab\uD800").ShouldFind("value:invalid_format");
    }

    [Test]
    public void A_converter_writes_values_and_keys()
    {
        var schema = BoxOf<Dictionary<TicketId, Sku>>();
        var json = schema.ToJson(new(new() { [new(8)] = new("é<1") }));

        json.ShouldBe("""{"value":{"8":"é\u003C1"}}""");
        schema.ParseJson(json, Reading.Exact).Value.Value[new(8)].ShouldBe(new("é<1"));
    }

    [Test]
    public void A_converter_may_take_an_array_and_writes_a_parsable_type_that_has_no_text()
    {
        Reading.Json(new Square(1, 2)).ShouldBe("[1,2]");
        Reading.OfJson(typeof(Square), "[1,2]", Reading.Exact).Value.ShouldBe(new Square(1, 2));
        Reading.OfJson(typeof(Square), "[1]", Reading.Exact).ToString().ShouldBe("!invalid_format");
        FormAs<Square>("value=[1,2]").Value.Value.ShouldBe(new(1, 2));
        FormAs<Square>("value=[1,2]3").ShouldFind("value:invalid_format");
        JsonAs<Square>("'1/2'").Value.Value.ShouldBe(new(1, 2));
    }

    [Test]
    public void The_json_schema_allows_anything_but_null_and_says_so()
    {
        var export = BoxOf<TicketId>().ToJsonSchema();

        export.Schema["properties"]["value"].ToJsonString().ShouldBe("""{"not":{"type":"null"}}""");
        export.Omissions.ShouldHaveSingleItem();
    }

    [Test]
    public void Enums_collections_and_schemas_ignore_a_converter()
    {
        var tickets = EntitySchema<TicketId>.Attribute(x => x.Value).Build();
        var boxes = EntitySchema<Boxed<TicketId>>.Attribute(x => x.Value).Follow(tickets).Build();

        boxes.ToJson(boxes.From("{'value':{'value':8}}").Value).ShouldBe("""{"value":{"value":8}}""");
        Reading.Json(Size.Large).ShouldBe("\"Large\"");
        Scalars.For(typeof(Tags)).ShouldBeNull();
    }

    [Test]
    public void A_converter_of_another_type_is_a_mistake() =>
        Inputs.ShouldBeMistake(() => JsonAs<Mismatched>("1"), "Mismatched", "JsonConverter");

    [JsonConverter(typeof(TicketId.Converter))]
    internal sealed class Tags : List<string>;

    [JsonConverter(typeof(TicketId.Converter))]
    internal sealed class Mismatched;
}
