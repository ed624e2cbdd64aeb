using CsCheck;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>What is said of an object in a graph does not depend on the paths that were walked before.</summary>
public class CycleTests(Way way) : EveryWay(way)
{
    private EntitySchema<Node> nodes;

    [SetUp]
    public void Declare() => nodes = Linked(EntitySchema<Node>.Attribute(x => x.Value).AtLeast(0));

    [Test]
    public void An_invalid_cycle_stays_invalid_after_one_path_forgave_it()
    {
        var (a, b) = Ring(-1, 0);
        const string invalid = "second.links[0].value:at_least";

        Expect(Both(nodes | Passing<Node>(), nodes), new(a, b), invalid);
        Expect(Both(nodes ^ Passing<Node>(), nodes), new(a, b), invalid);
        Expect(Both(!nodes, nodes), new(a, b), invalid);
        Expect(
            Both(Policy.For<Node>().Follow(nodes).AsWarning(), nodes), new(a, b), $"{invalid} ~first.value:at_least");
        Expect(Both(!nodes, !nodes), new(a, b), "");
    }

    [Test]
    public void Each_path_into_a_cycle_reports_each_of_its_failures_once()
    {
        var (a, b) = Ring(-1, -1);

        Expect(
            Both(nodes, nodes),
            new(a, b),
            "first.value:at_least first.links[0].value:at_least second.value:at_least second.links[0].value:at_least");
    }

    [Test]
    public void A_valid_cycle_is_checked_once_wherever_it_is_entered()
    {
        nodes = Linked(EntitySchema<Node>.Attribute(x => x.Value).Validate(value => Note($"{value}")));
        var (a, b) = Ring(1, 2);

        Expect(Both(nodes, nodes), new(a, b), "", "1 2");
    }

    [Test]
    public void The_depth_of_a_shared_object_counts_on_each_path()
    {
        nodes = Linked(EntitySchema<Node>.Define().Ensure(_ => true));
        var shared = Chain(3);
        var options = new AttestOptions { MaxDepth = 5 };

        Expect(Both(nodes, nodes), new(shared, Chain(2, shared)), "second.links[0].links[0].links[0].links[0]:too_deep", "", options);
        Expect(Both(nodes, nodes), new(Chain(2, shared), shared), "first.links[0].links[0].links[0].links[0]:too_deep", "", options);
        Expect(Both(nodes, nodes), new(shared, Chain(1, shared)), "", "", options);
    }

    [Test]
    public void A_schema_under_a_lazy_choice_is_one_level_of_nesting()
    {
        nodes = EntitySchema<Node>.Attribute(x => x.Links).Each(() => nodes | Failing<Node>("no")).Build();

        Expect(nodes, Chain(64), "");
    }

    [Test]
    public void Recursion_through_a_projection_on_the_entity_ends_before_the_stack_does()
    {
        nodes = EntitySchema<Node>.Define().Follow(() => nodes.For((Node node) => node.Links.FirstOrDefault())).Build();

        Validate(nodes, Chain(300_000)).Violations[0].Key.ShouldBe("too_deep");
    }

    [TestCase(0)]
    [TestCase(-1)]
    public void A_dense_graph_takes_polynomial_work_even_where_no_limit_ends_it(int value)
    {
        var checks = 0;
        nodes = EntitySchema<Node>.Attribute(x => x.Value).Validate(number => ++checks > 0 && number >= 0)
            .Attribute(x => x.Links).Each(() => nodes | Passing<Node>()).Build();
        var all = Enumerable.Range(0, 30).Select(i => new Node { Value = i % 2 * value }).ToList();
        all.ForEach(node => node.Links.AddRange(all));

        Validate(nodes, all[0]).IsValid.ShouldBeTrue();
        checks.ShouldBeLessThan(value == 0 ? 31 : 10_000);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void Random_graphs_give_the_failures_of_all_paths_that_repeat_no_object(bool hasLambda)
    {
        nodes = hasLambda
            ? Linked(EntitySchema<Node>.Attribute(x => x.Value).Validate(value => value >= 0, "at_least"))
            : nodes;
        var policy = Both(nodes | Passing<Node>(), nodes);
        var random = new PCG(1, 7);
        var invalid = 0;
        for (var round = 0; round < 1_000; round++)
        {
            var all = Enumerable.Range(0, 5).Select(_ => new Node { Value = random.Next(6) == 0 ? -1 : 0 }).ToList();
            all.ForEach(node => node.Links.AddRange(Enumerable.Range(0, (int)random.Next(3)).Select(_ => all[(int)random.Next(5)])));
            var expected = string.Join(" ", FailuresFrom(all[1], "second", []));

            Validate(policy, new(all[0], all[1])).Outline().ShouldBe(expected, $"round {round}");
            invalid += expected == "" ? 0 : 1;
        }

        invalid.ShouldBeInRange(200, 800);
    }

    private static IEnumerable<string> FailuresFrom(Node node, string path, Node[] above) => above.Contains(node) ? [] :
    [
        .. node.Value < 0 ? [$"{path}.value:at_least"] : Array.Empty<string>(),
        .. node.Links.SelectMany((link, i) => FailuresFrom(link, $"{path}.links[{i}]", [.. above, node])),
    ];

    private static (Node, Node) Ring(int first, int second)
    {
        var a = new Node { Value = first };
        a.Links.Add(new() { Value = second, Links = { a } });
        return (a, a.Links[0]);
    }

    private static Node Chain(int length, Node? tail = null) =>
        Enumerable.Range(0, length).Aggregate(tail, (next, _) => next is null ? new() : new() { Links = { next } });

    private static EntitySchema<Two> Both(Policy<Node> first, Policy<Node> second) =>
        EntitySchema<Two>.Attribute(x => x.First).Follow(first).Attribute(x => x.Second).Follow(second).Build();

    private EntitySchema<Node> Linked(SchemaBuilder<Node> chain) =>
        chain.Attribute(x => x.Links).Each(() => nodes).Build();

    private sealed record Two(Node First, Node Second);

    private sealed class Node
    {
        public int Value { get; init; }

        public List<Node> Links { get; } = [];
    }
}
