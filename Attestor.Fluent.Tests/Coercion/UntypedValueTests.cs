using System.Text.Json;
using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class UntypedValueTests
{
    [Test]
    public void Blank_text_is_a_value_to_an_object_and_to_a_json_tree()
    {
        JsonAs<object>("' '").Value.Value.ShouldBe(" ");
        JsonAs<JsonNode>("' '").Value.Value.GetValue<string>().ShouldBe(" ");
    }

    [Test]
    public void A_number_is_a_long_only_if_it_is_spelt_as_a_whole_one()
    {
        JsonAs<object>("2").Value.Value.ShouldBeOfType<long>().ShouldBe(2);
        JsonAs<object>("2.0").Value.Value.ShouldBeOfType<decimal>().ShouldBe(2);
    }

    [Test]
    public void A_form_gives_an_object_member_a_list_or_a_dictionary()
    {
        FormAs<object>("value[0]=a&value[1]=b").Value.Value.ShouldBeOfType<List<object>>().ShouldBe(["a", "b"]);
        FormAs<object>("value.k=a").Value.Value.ShouldBeOfType<Dictionary<string, object>>()["k"].ShouldBe("a");
    }

    [Test]
    public void In_a_patch_of_a_tree_the_last_of_repeated_keys_decides_whether_it_is_removed()
    {
        var patched = BoxOf<JsonNode>().Merge(new(new JsonObject { ["a"] = 1, ["b"] = 1 }), "{'value':{'a':null,'a':2,'b':2,'b':null}}");

        patched.Value.Value.ToJsonString().ShouldBe(Quoted("{'a':2}"));
    }

    [Test]
    public void Outside_a_patch_repeated_objects_of_a_tree_do_not_merge() =>
        JsonAs<JsonNode>("{'a':{'x':1},'a':{'y':2}}").Value.Value.ToJsonString().ShouldBe(Quoted("{'a':{'y':2}}"));

    [Test]
    public void Half_a_surrogate_pair_is_refused_whatever_follows_it()
    {
        JsonAs<JsonNode>(@"{'\ud800':1,'b':2}").ShouldFind("value:invalid_format");
        RawAs<JsonNode>(new[] { "\ud800", "fine" }).ShouldFind("value:invalid_format");
        RawAs<JsonNode>(Map(("\ud800", 1), ("b", 2))).ShouldFind("value:invalid_format");
        JsonAs<string>(@"'\ud800a'").ShouldFind("value:invalid_format");
        JsonAs<string>(@"'a\udc00'").ShouldFind("value:invalid_format");
        JsonAs<string>(@"'a\ud800'").ShouldFind("value:invalid_format");
        JsonAs<Dictionary<string, int>>(@"{'\ud800':1}").Violations.Single().Key.ShouldBe("invalid_format");
        BoxOf<int>().From(@"{'value':1,'\ud800':1}").Violations.Single().Key.ShouldBe("invalid_format");
    }

    [Test]
    public void Text_that_only_looks_broken_is_kept()
    {
        JsonAs<string>(@"'\\ud800'").Value.Value.ShouldBe(@"\ud800");
        JsonAs<string>(@"'a\ud83d\ude00'").Value.Value.ShouldBe("a\U0001F600");
        RawAs<JsonNode>("\uFFFD").Value.Value.GetValue<string>().ShouldBe("\uFFFD");
    }

    [Test]
    public void An_element_that_holds_invalid_utf8_is_refused() =>
        RawAs<string>(JsonElement.Parse([(byte)'"', 0xFF, (byte)'"'])).ShouldFind("value:invalid_format");

    [Test]
    public void A_node_with_a_repeated_key_is_refused_and_does_not_throw() =>
        RawAs<Dictionary<string, int>>(JsonNode.Parse(Quoted("{'a':1,'a':2}"))).ShouldFind("value:invalid_format");

    [Test]
    public void Siblings_do_not_add_to_the_depth()
    {
        var options = new AttestOptions { MaxDepth = 3 };

        JsonAs<int[][]>("[[1],[2],[3]]", options).ShouldFind("");
        JsonAs<Dictionary<string, int>[]>("[{},{},{}]", options).ShouldFind("");
        JsonAs<JsonNode>("[[1],[2],[3]]", options).ShouldFind("");
        RawAs<JsonNode>(new List<int[]> { new int[1], new int[1], new int[1] }, options).ShouldFind("");
    }

    [Test]
    public void An_ignored_value_has_only_the_depth_that_is_left()
    {
        BoxOf<int>().From("{'value':1,'other':[[]]}", new() { MaxDepth = 3 }).ShouldFind("");
        BoxOf<int>().From("{'value':1,'other':[[[]]]}", new() { MaxDepth = 3 }).ShouldFind(":too_deep");
    }
}
