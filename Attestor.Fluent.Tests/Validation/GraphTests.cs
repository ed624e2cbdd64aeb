using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class GraphTests
{
    private int checks;
    private EntitySchema<Node> nodes;

    private static EntitySchema<Node> Fresh => EntitySchema<Node>.Attribute(x => x.Name).NotBlank().Attribute(x => x.Left).Follow(() => Fresh).Build();

    [SetUp]
    public void Declare()
    {
        checks = 0;
        nodes = Schema(chain => chain.Attribute(x => x.Left).Follow(() => nodes).Attribute(x => x.Right).Follow(() => nodes));
    }

    [Test]
    public void A_cycle_ends_at_the_repeated_object()
    {
        var (first, second) = (new Node { Name = "" }, new Node { Name = "" });
        (first.Left, second.Left, second.Right) = (second, first, second);
        nodes.Validate(first).Outline().ShouldBe("name:not_blank left.name:not_blank");
        checks.ShouldBe(2);
    }

    [Test]
    public void A_missing_value_in_a_cycle_is_reported_once()
    {
        var first = new Node { Name = null };
        first.Left = new() { Left = first };
        nodes.Validate(first).Outline().ShouldBe("name:required");
        nodes.Validate(new() { Left = first, Right = first }).Outline().ShouldBe("left.name:required right.name:required");
    }

    [Test]
    public void A_shared_object_is_checked_once_and_stays_invalid_on_each_path()
    {
        var shared = new Node { Name = "" };
        nodes.Validate(new() { Left = shared, Right = new() { Left = shared } }).Outline().ShouldBe("left.name:not_blank right.left.name:not_blank");
        checks.ShouldBe(3);
    }

    [Test]
    public void A_verdict_that_one_path_forgave_still_counts_on_another()
    {
        nodes = Schema(chain => chain.Attribute(x => x.Left).Follow(() => nodes | Passing<Node>()).Attribute(x => x.Right).Follow(() => nodes));
        var shared = new Node { Name = "" };
        nodes.Validate(new() { Left = shared, Right = shared }).Outline().ShouldBe("right.name:not_blank");
    }

    [Test]
    public void Verdicts_are_remembered_for_each_context_and_for_one_call()
    {
        nodes = Schema(chain => chain.Ensure(_ => false, "strict").Only("strict")
            .Attribute(x => x.Left).Follow(() => nodes).Attribute(x => x.Right).Follow(() => nodes.InContext("strict")));
        var shared = new Node();
        nodes.Validate(new() { Left = shared, Right = shared }).Outline().ShouldBe("right:strict");
        shared.Name = "";
        nodes.Validate(shared).Outline().ShouldBe("name:not_blank");
    }

    [TestCase("ok", 0)]
    [TestCase("", 1_001)]
    [TestCase(null, 1_001)]
    public void Exponentially_many_paths_take_linear_work(string bottom, int violations)
    {
        nodes.Validate(Ladder(60, bottom)).Violations.Length.ShouldBe(violations);
        checks.ShouldBeLessThanOrEqualTo(61);
    }

    [Test]
    public void Exponentially_many_causes_and_warnings_are_cut_off()
    {
        nodes = Schema(chain => chain.Attribute(x => x.Left).Follow(() => nodes, "l").Attribute(x => x.Right).Follow(() => nodes, "r"));
        nodes.Validate(Ladder(60, "")).Violations.Select(violation => violation.Key).ShouldBe(["l", "r"]);
        nodes = Schema(chain => chain.Attribute(x => x.Left).Follow(() => nodes).AsWarning().Attribute(x => x.Right).Follow(() => nodes).AsWarning());
        var warned = nodes.Validate(Ladder(60, ""));
        (warned.IsValid, warned.Warnings.IsEmpty).ShouldBe((true, false));
    }

    [Test]
    public void Nesting_is_limited_to_64_objects_by_default()
    {
        nodes.IsValid(Line(64)).ShouldBeTrue();
        var violation = nodes.Validate(Line(65)).Violations.Single();
        (violation.Key, violation.Arguments["max"], violation.Path.Split('.').Length).ShouldBe(("too_deep", 64, 64));
        nodes.IsValid(Line(65), new AttestOptions { MaxDepth = 65 }).ShouldBeTrue();
    }

    [Test]
    public void A_schema_followed_on_the_same_object_is_no_further_level()
    {
        var named = EntitySchema<Node>.Attribute(x => x.Name).NotBlank().Attribute(x => x.Left).Follow(() => nodes).Build();
        nodes = EntitySchema<Node>.Define().Ensure(named).Build();
        (nodes.IsValid(Line(64)), nodes.IsValid(Line(65))).ShouldBe((true, false));
    }

    [Test]
    public async Task No_limit_is_so_high_that_the_stack_overflows()
    {
        var options = new AttestOptions { MaxDepth = int.MaxValue };
        nodes.Validate(Line(300_000), options).Violations[0].Key.ShouldBe("too_deep");
        nodes = Schema(chain => chain.Attribute(x => x.Left).Follow(() => nodes).EnsureAsync((_, _) => Task.FromResult(true)));
        (await nodes.ValidateAsync(Line(300_000), options)).Violations[0].Key.ShouldBe("too_deep");
    }

    [Test]
    public void Recursion_without_a_schema_is_limited_too()
    {
        Policy<Node> chain = null;
        chain = Policy.For<Node>().Follow(() => chain.For((Node node) => node.Left));
        chain.IsValid(Line(10)).ShouldBeTrue();
        chain.Validate(Line(1_000)).Violations.Single().Key.ShouldBe("too_deep");
    }

    [Test]
    public void Nothing_forgives_a_check_that_could_not_finish()
    {
        var deep = Line(70);
        foreach (var policy in new[] { !nodes, nodes | Passing<Node>(), nodes ^ Passing<Node>(), Policy.For<Node>().Follow(nodes, "k").AsWarning(), !!nodes })
        {
            policy.IsValid(deep).ShouldBeFalse();
            policy.Validate(deep).Violations[0].Key.ShouldBe("too_deep");
        }
    }

    [Test]
    public void Work_stops_after_the_most_violations_allowed()
    {
        var policy = Policy.For<int[]>().Each(Policy.Of<int>(_ => ++checks < 0));
        policy.Validate(new int[1_000]).Violations.Length.ShouldBe(1_000);
        checks = 0;
        var cut = policy.Validate(new int[50_000]).Violations;
        (cut.Length, cut[^2].Path, cut[^1].Key, cut[^1].Arguments["max"], checks).ShouldBe((1_001, "[999]", "too_many_errors", 1_000, 1_001));
        policy.Validate(new int[3], new AttestOptions { MaxViolations = 2 }).Outline().ShouldBe("[0]:invalid [1]:invalid :too_many_errors");
        (!policy).Validate(new int[2_000]).IsValid.ShouldBeTrue();
    }

    [Test]
    public void A_function_that_builds_its_schema_anew_still_closes_the_loop() =>
        Fresh.Validate(new() { Left = new() { Left = new() { Name = "" } } }).Outline().ShouldBe("left.left.name:not_blank");

    [Test]
    public void Schemas_that_nest_without_end_or_are_not_there_yet_are_mistakes()
    {
        static EntitySchema<Node> Endless(int level) => EntitySchema<Node>.Attribute(x => x.Left).Follow(() => Endless(level + 1)).Build();
        Should.Throw<SchemaException>(() => Endless(0).Validate(new())).Message.ShouldContain("nest without end");

        EntitySchema<Node> later = null;
        var early = EntitySchema<Node>.Attribute(x => x.Left).Follow(() => later).Build();
        Should.Throw<SchemaException>(() => early.Validate(new())).Message.ShouldContain("still null");
        later = nodes;
        early.IsValid(new()).ShouldBeTrue();
    }

    [Test]
    public void A_lazy_sequence_is_enumerated_once_for_all_its_rules()
    {
        var schema = EntitySchema<Feed>.Attribute(x => x.Words).MinCount(1).Unique().Each(Policy.For<string>().MinLength(2)).Validate(words => words.Any())
            .Ensure(_ => true).Attribute(x => x.Words).MaxCount(1).Build();
        var feed = new Feed();
        schema.Validate(feed).Outline().ShouldBe("words[1]:min_length words:max_count");
        feed.Enumerations.ShouldBe(1);
        (Policy.For<IEnumerable<string>>().MinCount(1).Unique() & Policy.For<IEnumerable<string>>().MaxCount(2)).IsValid(feed.Words).ShouldBeTrue();
        feed.Enumerations.ShouldBe(2);
    }

    [Test]
    public void An_endless_sequence_is_too_large() => Policy.For<IEnumerable<int>>().MinCount(1)
        .Validate(Enumerable.InfiniteSequence(0, 1), new AttestOptions { MaxItems = 100 }).Outline().ShouldBe(":too_large");

    private static Node Line(int length) => Enumerable.Range(1, length - 1).Aggregate(new Node(), (next, _) => new() { Left = next });

    private static Node Ladder(int rungs, string bottom) =>
        Enumerable.Range(0, rungs).Aggregate(new Node { Name = bottom }, (next, _) => new() { Left = next, Right = next });

    private EntitySchema<Node> Schema(Func<SchemaBuilder<Node>, SchemaBuilder<Node>> links) =>
        links(EntitySchema<Node>.Attribute(x => x.Name).Validate(_ => ++checks > 0).NotBlank()).Build();

    private sealed class Node
    {
        public string Name { get; set; } = "n";

        public Node? Left { get; set; }

        public Node? Right { get; set; }
    }

    private sealed class Feed
    {
        public int Enumerations { get; private set; }

        public IEnumerable<string> Words
        {
            get
            {
                Enumerations++;
                yield return "ab";
                yield return "c";
            }
        }
    }
}
