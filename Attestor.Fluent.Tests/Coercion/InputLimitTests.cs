using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class InputLimitTests
{
    private static readonly EntitySchema<Node> Nodes = EntitySchema<Node>
        .Attribute(x => x.Size)
        .Attribute(x => x.Next).Follow(() => Nodes)
        .Attribute(x => x.Items).Each(() => Nodes)
        .Attribute(x => x.Map)
        .Attribute(x => x.Any)
        .Attribute(x => x.Tree)
        .Build();

    [TestCase(64, true)]
    [TestCase(65, false)]
    public void Nesting_is_allowed_up_to_the_limit_in_every_source(int depth, bool isAllowed)
    {
        var json = Repeat("{'size':1,'next':", depth) + "null" + Repeat("}", depth);
        var map = Enumerable.Range(1, depth - 1).Aggregate(Map(("size", 1)), (inner, _) => Map(("size", 1), ("next", inner)));
        var form = string.Join("&", Enumerable.Range(0, depth).Select(level => Repeat("next.", level) + "size=1"));
        var element = JsonElement.Parse(Quoted(json), new() { MaxDepth = 99 });

        foreach (var report in new[] { Nodes.From(json), Nodes.Parse(map), Nodes.ParseForm(Form(form)), Nodes.ParseJson(element) })
        {
            report.Violations.Select(found => found.Key).ShouldBe(isAllowed ? [] : ["too_deep"]);
        }
    }

    [Test]
    public void Depth_counts_in_untyped_and_ignored_values_too([Values("any", "tree", "size", "undeclared")] string key)
    {
        var violation = Nodes.From($"{{'{key}':{Repeat("[", 100_000)}{Repeat("]", 100_000)}}}").Violations.Single();

        violation.Key.ShouldBe("too_deep");
        violation.Message.ShouldContain("64");
    }

    [Test]
    public void A_lifted_limit_does_not_overflow_the_stack([Values("next", "any", "tree")] string key) =>
        Nodes.From(Repeat($"{{'{key}':", 200_000) + "null" + Repeat("}", 200_000), new() { MaxDepth = int.MaxValue })
            .Violations.Single().Key.ShouldBe("too_deep");

    [Test]
    public void Input_that_contains_itself_ends_at_the_depth_limit()
    {
        var (map, loop) = (Map(("size", 1)), Map());
        (map["next"], loop["x"]) = (map, loop);

        Nodes.Parse(map).Violations.Single().Key.ShouldBe("too_deep");
        Nodes.Parse(Map(("size", 1), ("tree", loop))).Violations.Single().Key.ShouldBe("too_deep");
    }

    [Test]
    public void The_size_of_a_document_counts_in_bytes()
    {
        var json = Quoted("{'size':1,'any':'é'}");
        var bytes = Encoding.UTF8.GetBytes(json);

        foreach (var (limit, expected) in new[] { (bytes.Length, ""), (bytes.Length - 1, ":too_large") })
        {
            var schema = Nodes.WithOptions(new() { MaxDocumentBytes = limit });
            schema.ParseJson(json).ShouldFind(expected);
            schema.ParseJson(bytes).ShouldFind(expected);
            schema.ParseJson(new MemoryStream(bytes)).ShouldFind(expected);
            schema.ParseJson(JsonElement.Parse(json)).ShouldFind(expected);
        }
    }

    [TestCase("'any':[1,2]", "")]
    [TestCase("'any':[1,2,3]", "any:too_large")]
    [TestCase("'map':{'a':1,'b':2}", "")]
    [TestCase("'map':{'a':1,'b':2,'c':3}", "map:too_large")]
    public void A_collection_may_have_as_many_items_as_the_limit(string member, string expected) =>
        Nodes.From($"{{'size':1,{member}}}", new() { MaxItems = 2 }).ShouldFind(expected);

    [Test]
    public void An_endless_sequence_ends_at_the_item_limit()
    {
        var options = new AttestOptions { MaxItems = 50 };

        Nodes.Parse(Map(("items", Endless(new Node(1)))), options).ShouldFind("items:too_large");
        Nodes.Parse(Endless(KeyValuePair.Create("other", 1)), options).ShouldFind(":too_large");
        Nodes.Parse(Endless(KeyValuePair.Create("size", 1)), options).ShouldFind(":too_large");
    }

    [Test]
    public void Twenty_thousand_empty_objects_stop_at_the_violation_limit()
    {
        var report = Nodes.From($"{{'size':1,'items':[{Repeat("{},", 19_999)}{{}}]}}");

        report.Violations.Length.ShouldBe(1_001);
        (report.Violations[999].Path, report.Violations[^1].Key).ShouldBe(("items[999].size", "too_many_errors"));
    }

    [Test]
    public void Reading_stops_at_the_violation_limit()
    {
        var read = 0;
        var items = Endless(Map()).Select(item => ++read > 0 ? item : null);

        Nodes.Parse(Map(("size", 1), ("items", items)), new() { MaxViolations = 2 })
            .ShouldFind("items[0].size:required items[1].size:required :too_many_errors");
        read.ShouldBeLessThan(5);
    }

    [Test]
    public void Failures_under_a_key_that_is_repeated_later_do_not_count()
    {
        var options = new AttestOptions { MaxViolations = 2 };

        Nodes.From($"{{'size':1,{Repeat("'next':{},", 5)}'next':null}}", options).ShouldFind("");
        Nodes.From($"{{'size':1,'map':{{{Repeat("'a':'x',", 5)}'a':1}}}}", options).ShouldFind("");
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static IEnumerable<T> Endless<T>(T item) => Enumerable.InfiniteSequence(0, 0).Select(_ => item);

    private sealed record Node(
        int Size, Node? Next = null, List<Node>? Items = null, Dictionary<string, int>? Map = null, object? Any = null, JsonNode? Tree = null);
}
