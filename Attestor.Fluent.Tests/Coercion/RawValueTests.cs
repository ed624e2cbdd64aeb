using System.Data;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class RawValueTests
{
    [TestCase("{}", "value:required")]
    [TestCase("{'value':null}", "value:required")]
    [TestCase("{'value':''}", "value:required")]
    [TestCase("{'value':2147483648}", "value:out_of_range")]
    [TestCase("{'value':'NaN'}", "value:invalid_format")]
    [TestCase("{'value':'1,234'}", "value:ambiguous")]
    [TestCase("{'value':[1]}", "value:invalid_format")]
    [TestCase("{'value':{'a':1}}", "value:invalid_format")]
    [TestCase("{'value':true}", "value:invalid_format")]
    [TestCase("{'value':'12'}", "")]
    [TestCase("[]", ":invalid_format")]
    [TestCase("7", ":invalid_format")]
    [TestCase("null", ":required")]
    public void Text_elements_and_nodes_give_the_same_violations(string json, string expected)
    {
        var schema = Of<int>();

        schema.From(json).ShouldFind(expected);
        schema.ParseJson(JsonElement.Parse(Quoted(json))).ShouldFind(expected);
        if (JsonNode.Parse(Quoted(json)) is JsonObject node)
        {
            schema.Parse(node).ShouldFind(expected);
            schema.Parse(JsonSerializer.Deserialize<Dictionary<string, object>>(Quoted(json))).ShouldFind(expected);
        }
    }

    [TestCase("")]
    [TestCase(" ")]
    [TestCase("/* only a comment */")]
    [TestCase("{'value':'x'")]
    [TestCase("{'value':1} 2")]
    [TestCase("{'other':[1,}")]
    public void Broken_json_is_one_violation(string json) => Of<int>().From(json).ShouldFind(":malformed");

    [Test]
    public void Small_inputs_that_trip_other_libraries_are_read_right()
    {
        Of<int?>().ParseForm(Form("value=")).Value.Value.ShouldBeNull();
        Of<bool>().From("{'value':'false'}").Value.Value.ShouldBeFalse();
        Of<double>().From("{'value':'NaN'}").ShouldFind("value:invalid_format");
        Of<int[]>().ParseForm(Form("value[999999999]=1&value[5]=2")).Value.Value.ShouldBe([2, 1]);
        Of<DateOnly[]>().From("{'value':['2030-02-30','03/04/2030']}").ShouldFind("value[0]:invalid_format value[1]:ambiguous");
        EntitySchema<Words>.Attribute(x => x.List).Build().From("{'list':['a',null]}").ShouldFind("list[1]:required");

        var dotted = Of<Dictionary<string, int>>().From("{'value':{'a.b':'x'}}").Violations.Single();
        (dotted.Path, dotted.Pointer).ShouldBe(("value[\"a.b\"]", "/value/a.b"));
    }

    [Test]
    public void Exact_turns_leniency_off()
    {
        Of<int>().From("{'value':'1'}", Exact).ShouldFind("value:invalid_format");
        Of<int?>().From("{'value':''}", Exact).ShouldFind("value:invalid_format");
        Of<string>().From("{'value':1}", Exact).ShouldFind("value:invalid_format");
        Of<int>().Parse(Map(("value", "1")), Exact).ShouldFind("value:invalid_format");
        Of<int>().From("{'value':1,}", Exact).ShouldFind(":malformed");
        Of<int>().From("{/* note */'value':1,}").Value.Value.ShouldBe(1);
        Of<int>().ParseForm(Form("value=1"), Exact).Value.Value.ShouldBe(1);
    }

    [Test]
    public void Typed_values_convert_only_when_nothing_is_lost()
    {
        Read<int>(5L).Value.Value.ShouldBe(5);
        Read<int>(JsonValue.Create(5.0)).Value.Value.ShouldBe(5);
        Read<int>(long.MaxValue).ShouldFind("value:out_of_range");
        Read<int>(1.5).IsValid.ShouldBeFalse();
        Read<DateOnly>(new DateTime(2030, 1, 2)).Value.Value.ShouldBe(new(2030, 1, 2));
        Read<DateOnly>(new DateTime(2030, 1, 2, 3, 0, 0)).IsValid.ShouldBeFalse();
        Read<List<long>>(new object[] { 1, "2", JsonElement.Parse("3") }).Value.Value.ShouldBe([1, 2, 3]);
        Read<List<long>>(new JsonArray(1, "2")).Value.Value.ShouldBe([1, 2]);
        Read<string[]>("text").ShouldFind("value:invalid_format");
        Read<string>(new object()).ShouldFind("value:invalid_format");
    }

    [Test]
    public void DBNull_and_an_undefined_element_are_null()
    {
        using var table = new DataTable { Columns = { { "Value", typeof(int) } }, Rows = { { DBNull.Value } } };
        using var rows = table.CreateDataReader();
        rows.Read();

        Of<int>().Parse(rows).ShouldFind("value:required");
        Read<string>(DBNull.Value).Value.Value.ShouldBeNull();
        Read<object>(DBNull.Value).Value.Value.ShouldBeNull();
        Read<int?>(default(JsonElement)).Value.Value.ShouldBeNull();
    }

    [Test]
    public void An_object_member_takes_json_as_plain_values()
    {
        var schema = Of<object>();

        schema.From("{'value':[1,0.1,'a',true,null]}").Value.Value.ShouldBeOfType<List<object>>().ShouldBe([1L, 0.1m, "a", true, null]);
        schema.ToJson(schema.From("{'value':{'A b':[{}]}}").Value).ShouldBe(Quoted("{'value':{'A b':[{}]}}"));
    }

    [Test]
    public void A_json_tree_member_keeps_its_digits_and_holds_nothing_that_throws_later()
    {
        Check<JsonNode>();
        Check<JsonElement>();

        static void Check<T>()
        {
            var schema = Of<T>();
            schema.ToJson(schema.From("{'value':{'a':0,'b':null,'a':[1.10,1e400]}}").Value).ShouldBe(Quoted("{'value':{'a':[1.10,1e400],'b':null}}"));
            schema.ToJson(Read<T>("text").Value).ShouldBe(Quoted("{'value':'text'}"));
            schema.From(@"{'value':['\ud800']}").ShouldFind("value:invalid_format");
            schema.From(@"{'value':{'\ud800':1}}").ShouldFind("value:invalid_format");
            schema.From("{'value':[1,2,3]}", new() { MaxItems = 2 }).ShouldFind("value:too_large");
        }
    }

    private static EntitySchema<Box<T>> Of<T>() => EntitySchema<Box<T>>.Attribute(x => x.Value).Build();

    private static Report<Box<T>> Read<T>(object raw) => Of<T>().Parse(Map(("value", raw)));

    private sealed record Box<T>(T Value);

    private sealed record Words(List<string> List);
}
