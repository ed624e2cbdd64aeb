using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class FormKeyTests
{
    [TestCase("value[0].sku=a&value[0][price]=1", "[{'sku':'a','price':'1'}]")]
    [TestCase("value.tags=a&value.b=1&value.tags[]=c", "{'tags':['a','c'],'b':'1'}")]
    [TestCase("value[a.b]=1&value[A.B]=2&value.c.d=3", "{'a.b':'1','A.B':'2','c':{'d':'3'}}")]
    [TestCase("value[][sku]=a&value[].price=1&value[][sku]=b", "[{'sku':'a','price':'1'},{'sku':'b'}]")]
    [TestCase(
        "value[][a][b]=1&value[][a][c]=2&value[][t][]=x&value[][t][]=y&value[][a].b=3",
        "[{'a':{'b':'1','c':'2'},'t':['x','y']},{'a':{'b':'3'}}]")]
    [TestCase("value[10]=z&value[9]=y&value[008]=x&value[0]=w&value=v", "['v','w','x','y','z']")]
    [TestCase("value[][b]=z&value[99999999999999999999999999]=y&value[999999999]=x", "['x','y',{'b':'z'}]")]
    public void Keys_are_paths(string form, string expected)
    {
        FormAs<JsonNode>(form).Value.Value.ToJsonString().ShouldBe(Quoted(expected));
        BoxOf<object>().ToJson(FormAs<object>(form).Value).ShouldBe(Quoted($"{{'value':{expected}}}"));
    }

    [Test]
    public void A_broken_key_is_a_plain_name(
        [Values("", "value[", "value]", "value[b", "value[b]c", "value[b[c]]", "value..b", "value.", ".value", "[value]", "value.[b]")]
        string key)
    {
        var violation = FormAs<object>($"{key}=1", Rejecting).Violations.Single(found => found.Key == "unknown_key");

        violation.Pointer.ShouldBe("/" + key);
    }

    [Test]
    public void A_node_with_a_named_child_is_no_list([Values("b", "-1", "1e3", "٣", " 1")] string name) =>
        FormAs<int[]>($"value[0]=1&value[{name}]=2").ShouldFind("value:invalid_format");

    [TestCase("value.b=1&value.c=2&d=3&d=4", "")]
    [TestCase("value.b.c=1", "value.b:too_deep")]
    [TestCase("a.b.c=1", ":too_deep")]
    [TestCase("a=1&b=2&c=3", ":too_large")]
    [TestCase("value=1&value[]=2&value[0]=3", "value:too_large")]
    [TestCase("value.a=1&value.b=2&value.c=3", "value:too_large")]
    public void Limits_hold_at_each_place(string form, string expected) =>
        FormAs<object>(form, new() { MaxDepth = 2, MaxItems = 2 }).ShouldFind(expected);

    [Test]
    public void No_key_loses_its_value()
    {
        var random = new Random(4);
        string[] steps = ["[0]", "[1]", "[]", ".a", "[b]"];
        for (var round = 0; round < 1_000; round++)
        {
            var keys = Enumerable.Range(0, 4).Select(_ => string.Concat(random.GetItems(steps, random.Next(4))));
            var form = string.Join('&', keys.Select(key => $"value{key}=v"));

            var report = FormAs<JsonNode>(form);

            (report.IsInvalid || report.Value.Value.ToJsonString().Count(c => c == 'v') == 4).ShouldBeTrue(form);
        }
    }
}
