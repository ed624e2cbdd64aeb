using System.Text.Json;
using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

/// <summary>Costs are shown by what is allocated, called or hashed, since those are the same on every run.</summary>
public class InputCostTests
{
    [Test]
    public void A_tree_that_is_valid_reads_back_however_many_lists_lie_between_its_levels()
    {
        EntitySchema<Tree> trees = null;
        trees = EntitySchema<Tree>.Attribute(x => x.Kids).Each(() => trees).Build();
        var deepest = Enumerable.Range(1, 63).Aggregate(new Tree([]), (kid, _) => new([kid]));
        var json = trees.ToJson(deepest);

        trees.ToJson(trees.ParseJson(json).Value).ShouldBe(json);
        trees.Parse(trees.Serialize(deepest)).ShouldFind("");
        trees.PatchJson(deepest, json).ShouldFind("");
        trees.From($"{{'kids':[{json}]}}").Violations.Single().Key.ShouldBe("too_deep");
    }

    [Test]
    public void Of_repeated_keys_in_a_patch_only_the_last_is_merged()
    {
        var writes = 0;
        var inner = EntitySchema<Boxed<int>>.Attribute(x => x.Value).Writer(value => value + (0 * writes++)).Build();
        var entity = EntitySchema<Boxed<Boxed<int>>>.Attribute(x => x.Value).Follow(inner).Build();
        var entries = EntitySchema<Boxed<Dictionary<int, Boxed<int>>>>.Attribute(x => x.Value).Each(inner).Build();
        const string Repeats = "{'value':{'value':1},'value':{'value':2},'Value':{'value':3}}";

        entity.Merge(new(new(0)), Repeats).Value.Value.Value.ShouldBe(2);
        entries.Merge(new(new() { [1] = new(0) }), "{'value':{'1':{'value':1},'01':{'value':2}}}")
            .Value.Value[1].Value.ShouldBe(2);

        writes.ShouldBe(2);
        entity.PatchJson(new(new(0)), Quoted(Repeats), Rejecting).ShouldFind("value:duplicate_key");
    }

    [Test]
    public void Many_keys_get_a_hash_that_input_cannot_aim_at()
    {
        var keys = Enumerable.Range(1, 1_000).Select(i => ((long)i << 32) | (uint)i).ToList();

        var dictionary =
            JsonAs<Dictionary<long, int>>($"{{{string.Join(',', keys.Select(key => $"'{key}':1"))}}}").Value.Value;
        var set = JsonAs<HashSet<long>>($"[{string.Join(',', keys)}]").Value.Value;

        keys.Select(key => key.GetHashCode()).Distinct().Count().ShouldBe(1);
        keys.Select(dictionary.Comparer.GetHashCode).Distinct().Count().ShouldBeGreaterThan(990);
        keys.Select(set.Comparer.GetHashCode).Distinct().Count().ShouldBeGreaterThan(990);
        keys.ShouldAllBe(key => dictionary[key] == 1 && set.Contains(key));
    }

    [Test]
    public void A_sorted_list_keeps_the_last_of_repeated_keys() =>
        JsonAs<SortedList<int, int>>("{'3':3,'2':0,'1':1,'02':2}").Value.Value.Values.ShouldBe([1, 2, 3]);

    [Test]
    public void Undeclared_keys_of_a_form_are_not_followed()
    {
        var schema = BoxOf<int>();
        var path = string.Concat(Enumerable.Repeat(".a", 63));
        var pairs = Enumerable.Range(0, 1_000).Select(i => KeyValuePair.Create($"k{i}{path}", "1")).ToList();

        Allocated(() => schema.ParseForm(pairs)).ShouldBeLessThan(3 * pairs.Sum(pair => pair.Key.Length));
    }

    [Test]
    public void A_JSON_tree_is_copied_and_not_rebuilt()
    {
        var schema = BoxOf<JsonNode>();
        var json = $"{{\"value\":[{string.Join(',', Enumerable.Repeat("[0]", 50_000))}]}}";

        Allocated(() => schema.ParseJson(json)).ShouldBeLessThan(30 * json.Length);
    }

    [Test]
    public void Many_small_dictionaries_cost_little_more_than_they_hold()
    {
        var schema = BoxOf<object>();
        var json = $"{{\"value\":[{string.Join(',', Enumerable.Repeat("{\"\":{}}", 10_000))}]}}";

        Allocated(() => schema.ParseJson(json)).ShouldBeLessThan(10_000 * 400);
    }

    [Test]
    public void Items_that_are_refused_alike_share_what_their_violations_say()
    {
        var schema = BoxOf<int[]>();
        var json = $"{{\"value\":[{string.Join(',', Enumerable.Repeat("1e99", 500))}]}}";

        schema.ParseJson(json).Violations[499].Path.ShouldBe("value[499]");
        Allocated(() => schema.ParseJson(json)).ShouldBeLessThan(500 * 400);
    }

    [Test]
    public void A_copied_tree_has_no_comments_and_the_last_of_repeated_keys()
    {
        const string Json = "{ 'a':{'x':1}, /* why */ 'b':[1.50,'\\u0041',], '\\u0061':true }";
        var expected = Quoted("{'a':true,'b':[1.50,'A']}");

        JsonAs<JsonElement>(Json).Value.Value.GetRawText().ShouldBe(expected);
        JsonAs<JsonObject>(Json).Value.Value.ToJsonString().ShouldBe(expected);
        JsonAs<JsonDocument>(Json).Value.Value.RootElement.GetRawText().ShouldBe(expected);
        RawAs<JsonDocument>(JsonDocument.Parse(expected)).Value.Value.RootElement.GetRawText().ShouldBe(expected);
    }

    [Test]
    public void A_tree_that_repeats_a_key_can_be_patched()
    {
        var tree = JsonElement.Parse(Quoted("{'a':1,'a':2}"));

        BoxOf<JsonElement>().Merge(new(tree), "{'value':{'b':1}}").Value.Value.GetRawText()
            .ShouldBe(Quoted("{'a':2,'b':1}"));
        BoxOf<object>().ToJson(BoxOf<object>().Merge(new(tree), "{'value':{'b':1}}").Value)
            .ShouldBe(Quoted("{'value':{'a':2,'b':1}}"));
    }

    [Test]
    public void A_document_that_asks_for_far_more_memory_than_its_size_is_too_large()
    {
        var row = $"[{string.Join(',', Enumerable.Repeat("{}", 900_000))}]";

        var report = JsonAs<Dictionary<string, int>[][]>($"[{string.Join(',', Enumerable.Repeat(row, 8))}]");

        report.Violations.Single().Key.ShouldBe("too_large");
    }

    private static long Allocated(Action action)
    {
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private sealed record Tree(List<Tree> Kids);
}
