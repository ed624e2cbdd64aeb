using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class NestedReadingTests
{
    [Test]
    public void A_writer_may_parse_input_of_its_own()
    {
        var inner = BoxOf<int>();
        var schema = EntitySchema<Pair>
            .Attribute(x => x.First)
            .Attribute(x => x.Second).Writer((string text) => inner.Parse(Map(("value", text))).Value.Value)
            .Build();

        schema.From("{'first':1,'second':'2'}").Value.ShouldBe(new(1, 2));
        schema.From("{'x':0,'first':1,'second':'2'}", Rejecting).ShouldFind("x:unknown_key");
    }

    [Test]
    public void Every_level_of_a_deep_entity_keeps_its_values()
    {
        EntitySchema<Link>? links = null;
        links = EntitySchema<Link>.Attribute(x => x.Size).Attribute(x => x.Next).Follow(() => links).Build();
        var chain = Enumerable.Range(1, 60).Aggregate(new Link(0, null), (next, size) => new(size, next));
        Link? read = null;

        // A new thread has no room left over from earlier readings.
        var thread = new Thread(() => read = links.ParseJson(links.ToJson(chain)).Value);
        thread.Start();
        thread.Join();

        read.ShouldBe(chain);
    }

    [Test]
    public void A_patch_merges_into_the_entries_of_an_immutable_dictionary()
    {
        var pairs = EntitySchema<Pair>.Attribute(x => x.First).Attribute(x => x.Second).Build();
        var schema = EntitySchema<Boxed<ImmutableDictionary<string, Pair>>>.Attribute(x => x.Value).Each(pairs).Build();
        var box = schema.From("{'value':{'a':{'first':1,'second':2}}}").Value;

        schema.Merge(box, "{'value':{'a':{'second':3}}}").Value.Value["a"].ShouldBe(new(1, 3));
    }

    [Test]
    public void Parts_of_a_form_value_join_across_spellings_of_its_key() =>
        FormAs<Dictionary<string, int>>("Value.a=1&value.b=2", Rejecting).Value.Value.ShouldBe(new() { ["a"] = 1, ["b"] = 2 });

    [Test]
    public void A_schema_that_only_adds_rules_leaves_a_list_a_list()
    {
        var rules = EntitySchema<List<int>>.Define().Ensure(list => list.Count > 1, "short").Build();
        var schema = EntitySchema<Boxed<List<int>>>.Attribute(x => x.Value).Follow(rules).Build();

        schema.ToJson(schema.From("{'value':[1,2]}").Value).ShouldBe(Quoted("{'value':[1,2]}"));
        schema.From("{'value':[1]}").ShouldFind("value:short");
    }

    [Test]
    public void A_repeated_discriminator_takes_the_last_or_is_rejected()
    {
        const string Json = "{'kind':'dot','kind':'line','from':1,'to':2}";

        Figures().From(Json).Value.ShouldBeOfType<Line>();
        Figures().From(Json, Rejecting).ShouldFind("kind:duplicate_key");
    }

    [Test]
    public void Exact_wants_the_discriminator_as_declared_but_a_patch_may_leave_it_out()
    {
        Figures().From("{'kind':'DOT'}", Exact).ShouldFind("kind:invalid_format");
        Figures().PatchJson(new Line { From = 1 }, Quoted("{'to':2}"), Exact).Value.ShouldBe(new Line { From = 1, To = 2 });
    }

    [Test]
    public void Assign_cannot_change_the_subtype()
    {
        var line = new Line();

        Figures().Assign(line, Map(("kind", "line"), ("to", 2)));
        Should.Throw<InvalidException>(() => Figures().Assign(line, Map(("kind", "dot"), ("to", 3)))).Message.ShouldContain("line");
        line.To.ShouldBe(2);
    }

    [Test]
    public void The_keys_of_the_largest_case_do_not_count_as_items() =>
        Figures().Parse(Map(("kind", "line"), ("from", 1), ("to", 2)), new() { MaxItems = 1 }).ShouldFind("");

    [Test]
    public void A_form_for_a_subtype_joins_the_spellings_of_a_key() =>
        Figures().ParseForm(Form("kind=line&from=1&to=2&Marks[0]=3&marks[1]=4")).Value.ShouldBeOfType<Line>().Marks.ShouldBe([3, 4]);

    [Test]
    public void Each_bad_discriminator_counts_once_towards_the_violation_limit([Values("gold", 1.5, null)] object? kind)
    {
        var schema = EntitySchema<Boxed<List<Figure>>>.Attribute(x => x.Value).Each(Figures()).Build();
        var read = 0;
        var items = Enumerable.Range(0, 100).Select(_ => Map(("kind", kind), ("n", ++read)));

        schema.Parse(Map(("value", items)), Exact with { MaxViolations = 4 }).Violations
            .Select(found => found.Path).ShouldBe(["value[0].kind", "value[1].kind", "value[2].kind", "value[3].kind", ""]);
        read.ShouldBeLessThan(7);
    }

    private static EntitySchema<Figure> Figures() => EntitySchema<Figure>.Define().Discriminator("kind")
        .Case("dot", EntitySchema<Dot>.Define().Build())
        .Case("line", EntitySchema<Line>.Attribute(x => x.From).Attribute(x => x.To).Attribute(x => x.Marks).Build())
        .Build();

    private sealed record Pair(int First, int Second);

    private sealed record Link(int Size, Link? Next);

    private abstract record Figure;

    private sealed record Dot : Figure;

    private sealed record Line : Figure
    {
        public int From { get; set; }

        public int To { get; set; }

        public int[]? Marks { get; set; }
    }
}
