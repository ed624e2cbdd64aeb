using System.Globalization;
using Attestor.Fluent.Tests.JsonSchema;
using CsCheck;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class SplitAndNullTextTests
{
    private static readonly AttestOptions Gaps = new() { NullTexts = ["N/A", "-999"] };

    [TestCase("'204, 317'", "204 317")]
    [TestCase("'204,317, '", "204 317")]
    [TestCase("''", "")]
    [TestCase("204", "204")]
    [TestCase("[204,317]", "204 317")]
    public void A_text_is_split_and_a_list_is_still_taken(string json, string expected) =>
        string.Join(' ', Split<List<int>>().From($"{{'value':{json}}}").Value.Value).ShouldBe(expected);

    [Test]
    public void Each_part_is_judged_at_its_index()
    {
        var schema = EntitySchema<Boxed<int[]>>.Attribute(x => x.Value).SplitOn(',').Each(Policy.For<int>().AtMost(5));

        schema.Build().From("{'value':'1,x,,9'}")
            .ShouldFind("value[1]:invalid_format value[2]:required value[3]:at_most");
        schema.Build().From("{'value':'1,2,3'}", new() { MaxItems = 2 }).ShouldFind("value:too_large");
        Split<int?[]>().From("{'value':'1,,n/a'}", Gaps).Value.Value.ShouldBe([1, null, null]);
    }

    [Test]
    public void Every_source_is_split()
    {
        var schema = Split<string[]>();

        schema.ParseForm(Form("value=a,b&value=c")).Value.Value.ShouldBe(["a", "b", "c"]);
        schema.ParseForm(Form("value[]=a,b")).Value.Value.ShouldBe(["a,b"]);
        schema.Parse(Map(("value", 7))).Value.Value.ShouldBe(["7"]);
        schema.Merge(new(["x"]), "{'value':'a,b'}").Value.Value.ShouldBe(["a", "b"]);
        Split<string[]>(' ').From("{'value':' a  b'}").Value.Value.ShouldBe(["a", "b"]);
    }

    [Test]
    public void A_list_is_joined_only_where_that_reads_back()
    {
        var texts = Split<string?[]>().WithOptions(Gaps);
        var german = Split<decimal[]>(';').WithOptions(new() { InputCulture = CultureInfo.GetCultureInfo("de-DE") });

        texts.ToJson(new(["a", "b"])).ShouldBe(Quoted("{'value':'a,b'}"));
        german.ParseJson(german.ToJson(new([1.250m]))).Value.Value.ShouldBe([1.25m]);
        string[] parts = ["a", "", " b", "c,d", null];
        Gen.Int[0, 4].Select(index => parts[index]).Array[0, 3].Sample(
            items =>
            {
                texts.ParseJson(texts.ToJson(new(items)), Inputs.Exact).Value.Value.ShouldBe(items);
                texts.Parse(texts.Serialize(new(items))).Value.Value.ShouldBe(items);
            },
            seed: "0000000000a1",
            threads: 1);
    }

    [Test]
    public void Splitting_goes_with_a_format_and_is_exported()
    {
        var days = EntitySchema<Boxed<DateOnly[]>>.Attribute(x => x.Value).SplitOn('|').Format("dd/MM/yy").Build();
        const string json = "{'value':'03/04/26|04/04/26'}";

        days.ToJson(days.From(json).Value).ShouldBe(Quoted(json));
        Split<int[]>().ShouldAgree(["{'value':'1,2'}", "{'value':[1]}"], ["{'value':['x']}", "{'value':1}"]);
        ShouldBeMistake(() => Split<string>(), "SplitOn");
    }

    [Test]
    public void A_null_text_is_null_from_every_source_and_for_every_type()
    {
        JsonAs<int?>("' n/a '", Gaps).Value.Value.ShouldBeNull();
        JsonAs<int?>("'-999'", Gaps).Value.Value.ShouldBeNull();
        JsonAs<string?>(@"'n\/a'", Gaps).Value.Value.ShouldBeNull();
        JsonAs<Dictionary<string, int?>>("{'a':'-999'}", Gaps).Value.Value["a"].ShouldBeNull();
        RawAs<DateOnly?>("n/a", Gaps).Value.Value.ShouldBeNull();
        FormAs<string?>("value=N/a", Gaps).Value.Value.ShouldBeNull();
        FormAs<int?[]>("value=1&value=n/a", Gaps).Value.Value.ShouldBe([1, null]);
        BoxOf<int?>().Patch(new(1), Map(("value", "n/a")), Gaps).Value.Value.ShouldBeNull();
        JsonAs<int>("'n/a'", Gaps).ShouldFind("value:required");
        JsonAs<string>("'n/a!'", Gaps).Value.Value.ShouldBe("n/a!");
    }

    [Test]
    public void The_null_texts_of_a_nested_schema_hold_inside_it_unless_the_call_has_its_own()
    {
        var inner = BoxOf<string?>().WithOptions(Gaps);
        var schema = EntitySchema<Boxed<Boxed<string?>>>.Attribute(x => x.Value).Follow(inner).Build();

        schema.From("{'value':{'value':'n/a'}}").Value.Value.Value.ShouldBeNull();
        schema.From("{'value':{'value':'n/a'}}", new() { NullTexts = [] }).Value.Value.Value.ShouldBe("n/a");
    }

    private static EntitySchema<Boxed<T>> Split<T>(char separator = ',') =>
        EntitySchema<Boxed<T>>.Attribute(x => x.Value).SplitOn(separator).Build();
}
