using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>Remembered verdicts and the limits in a graph of objects: a verdict weighs the same on each path that leads to it.</summary>
public class SharedObjectTests(Way way) : EveryWay(way)
{
    private EntitySchema<Node> nodes;

    private static SchemaBuilder<Node> Names => EntitySchema<Node>.Attribute(x => x.Name).NotBlank();

    [Test]
    public void A_shared_object_is_asked_once_and_reported_on_each_path()
    {
        nodes = Linked(Names.Ensure(node => Note($"<{node.Name}>")));
        var (blank, missing) = (new Node(""), new Node(null));

        Expect(nodes, new("a", blank, blank), "left.name:not_blank right.name:not_blank", "<a> <>");
        Expect(nodes, new("a", missing, missing), "left.name:required right.name:required");
        Expect(nodes, new("a", missing, new("b", missing)), "left.name:required right.left.name:required");
        Expect(nodes, new("a", new("b"), new("c", missing)), "right.left.name:required", "<b>");
    }

    [Test]
    public void A_cycle_with_a_missing_value_reports_each_failure_once()
    {
        nodes = Linked(Names);
        var first = new Node(null);
        first.Left = new("", first);

        Expect(nodes, first, "name:required left.name:not_blank");
    }

    [Test]
    public void A_shared_object_counts_against_the_limit_on_violations_once_for_each_path()
    {
        nodes = Links(Names).Ensure(node => node.Name != "root" || Note("after")).Build();
        var blank = new Node("");
        var root = new Node("root", new("", blank), blank);

        Expect(nodes, root, "left.name:not_blank left.left.name:not_blank right.name:not_blank", "after", new() { MaxViolations = 3 });
        Expect(nodes, root, "left.name:not_blank left.left.name:not_blank :too_many_errors", "", new() { MaxViolations = 2 });
    }

    [Test]
    public void A_choice_keeps_the_warnings_of_an_object_that_was_checked_before()
    {
        nodes = EntitySchema<Node>.Attribute(x => x.Name).NotBlank().AsWarning()
            .Attribute(x => x.Left).Follow(() => nodes).Attribute(x => x.Right).Follow(() => nodes | Failing<Node>("other")).Build();
        var blank = new Node("");

        Expect(nodes, new("", blank, blank), "~name:not_blank ~left.name:not_blank ~right.name:not_blank");
    }

    [Test]
    public void No_choice_forgives_an_object_that_was_found_too_deep_before()
    {
        nodes = Names.Attribute(x => x.Left).Follow(() => nodes).Attribute(x => x.Right).Follow(() => nodes | Passing<Node>()).Build();
        var deep = new Node("a", new("b"));

        Expect(nodes, new("root", deep, deep), "left.left:too_deep right.left:too_deep", "", new() { MaxDepth = 2 });
    }

    [Test]
    public void A_value_that_was_found_missing_before_still_skips_the_rules_on_the_entity()
    {
        nodes = Names.Attribute(x => x.Left).Follow(() => nodes).When(_ => true).Attribute(x => x.Right).Follow(() => nodes).When(_ => true)
            .Ensure(node => Note(node.Name)).Build();
        var missing = new Node(null);
        var root = new Node("root", missing);

        Expect(Policy.For<Node[]>().Each(nodes), [root, new("other", null, missing)], "[0].left.name:required [1].right.name:required");
    }

    [Test]
    public void A_key_gathers_its_policys_failures_and_no_earlier_ones()
    {
        var parts = Names.Build();
        var schema = Names.Attribute(x => x.Left).Follow(() => parts, "left").Attribute(x => x.Right).Follow(() => Warning<Node>("advice"), "right").Build();

        Expect(schema, new("", new(""), new("a")), "name:not_blank left:left[left.name:not_blank] ~right:advice");
    }

    [Test]
    public void A_key_gathers_the_failures_that_follow_a_check_which_could_not_finish()
    {
        var schema = EntitySchema<Node>.Attribute(x => x.Left).Follow(() => Names.Build()).Attribute(x => x.Right).Follow(() => Failing<Node>("no"), "right")
            .Ensure(_ => Note("after")).Build();

        Expect(schema, new("a", new("b"), new("c")), "left:too_deep right:right[right:no]", "after", new() { MaxDepth = 1, MaxViolations = 2 });
    }

    [Test]
    public void Siblings_do_not_add_up_to_the_depth_limit_in_recursion_without_a_schema()
    {
        Policy<Node> chain = null;
        chain = Policy.For<Node>().Follow(() => chain.For((Node node) => node.Left));
        var items = Enumerable.Range(0, 20).Select(_ => new Node("a", new("b"))).ToArray();

        Expect(Policy.For<Node[]>().Each(chain), items, "", "", new() { MaxDepth = 8 });
    }

    [Test]
    public void A_schema_on_the_same_object_is_no_further_level_when_a_value_is_missing()
    {
        var schema = EntitySchema<Node>.Define().Ensure(Names.Attribute(x => x.Left).Follow(() => Names.Build()).Build()).Build();

        Expect(schema, new(null, new("")), "name:required left.name:not_blank", "", new() { MaxDepth = 2 });
        Expect(schema, new(null, new("")), "name:required left:too_deep", "", new() { MaxDepth = 1 });
    }

    [Test]
    public void The_depth_limit_counts_schemas_and_not_the_chains_between_them()
    {
        var inner = Names.Attribute(x => x.Left).Follow(() => Names.Build()).Build();
        var schema = Names.Attribute(x => x.Left).Follow(() => Policy.For<Node>().Required()).Attribute(x => x.Right).Follow(() => inner).Build();
        var root = new Node("a", new("b"), new("c", new("d")));

        Expect(schema, root, "", "", new() { MaxDepth = 3 });
        Expect(schema, root, "right.left:too_deep", "", new() { MaxDepth = 2 });
    }

    private EntitySchema<Node> Linked(SchemaBuilder<Node> chain) => Links(chain).Build();

    private SchemaBuilder<Node> Links(SchemaBuilder<Node> chain) => chain.Attribute(x => x.Left).Follow(() => nodes).Attribute(x => x.Right).Follow(() => nodes);

    private sealed class Node(string name, Node? left = null, Node? right = null)
    {
        public string Name { get; } = name;

        public Node? Left { get; set; } = left;

        public Node? Right { get; } = right;
    }
}
