using Attestor.Fluent.Tests.Coercion;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class ReportSizeTests
{
    [TestCase(2, ":1 :2")]
    [TestCase(3, ":1 :2 :too_many_errors")]
    [TestCase(9, ":1 :2 :too_many_errors")]
    public void The_failures_of_one_verdict_are_cut_at_the_limit(int count, string expected) =>
        FailingTimes(count).Validate(0, new AttestOptions { MaxViolations = 2 }).Outline().ShouldBe(expected);

    [TestCase(2, ":k[:1 :2]")]
    [TestCase(3, ":k[:1 :2 :too_many_errors] :too_many_errors")]
    public void Causes_are_cut_at_the_limit(int count, string expected) =>
        Policy.For<int>().Follow(FailingTimes(count), "k").Validate(0, new AttestOptions { MaxViolations = 2 }).Outline().ShouldBe(expected);

    [Test]
    public void Stopping_at_the_first_failure_reports_just_that_one()
    {
        var options = new AttestOptions { StopAtFirstFailure = true };

        FailingTimes(3).Validate(0, options).Outline().ShouldBe(":1");
        Warning<int>("w").Validate(0, options).Outline().ShouldBe("~:w");
    }

    [Test]
    public void A_failed_branch_of_a_choice_that_passes_leaves_nothing_however_deep() =>
        (((Failing<int>("a") | Warning<int>("inner")) & Failing<int>("b")) | Warning<int>("outer")).Validate(0).Outline().ShouldBe("~:outer");

    [Test]
    public void The_message_of_a_size_limit_names_the_option_and_its_value()
    {
        var schema = EntitySchema<Batch>.Attribute(x => x.Numbers).Build();

        schema.From("{'numbers':[1,2,3]}", new() { MaxItems = 2 }).Messages.Single()
            .ShouldEndWith("has too many items (at most 2).");
        schema.From("{'numbers':[1,2,3]}", new() { MaxDocumentBytes = 5 })
            .Messages.ShouldBe(["The input is too large (at most 5 bytes)."]);
    }

    [Test]
    public void The_warning_of_a_shared_object_is_reported_on_each_path()
    {
        var report = Nodes().Validate(Doubled(new("odd"), levels: 5));

        report.Warnings.Select(warning => warning.Path).Distinct().Count().ShouldBe(32);
    }

    [TestCase("bad", "bad")]
    [TestCase(null, "required")]
    public void Warnings_on_countless_paths_are_cut_off_and_crowd_out_no_violation(string? name, string key)
    {
        var report = Nodes().Validate(new("root", Doubled(new("odd"), levels: 40), Doubled(new(name), levels: 1)), new AttestOptions { MaxViolations = 5 });

        report.ShouldFind($"right.left.name:{key} right.right.name:{key}");
        report.Warnings.Length.ShouldBeInRange(1, 1_000);
    }

    [Test]
    public void Violations_on_countless_paths_are_cut_off_when_they_are_softened_or_gathered()
    {
        var (graph, options) = (Doubled(new("bad"), levels: 40), new AttestOptions { MaxViolations = 5 });

        Policy.For<Node>().Follow(Nodes()).AsWarning().Validate(graph, options).Warnings.Length.ShouldBeInRange(1, 1_000);
        Policy.For<Node>().Follow(Nodes(), "k").Validate(graph, options).Violations[0].Causes.Select(cause => cause.Key)
            .ShouldBe([.. Enumerable.Repeat("bad", 5), "too_many_errors"]);
    }

    private static Policy<int> FailingTimes(int count) => Policy.Of<int>(_ => Verdict.All(Enumerable.Range(1, count).Select(n => Verdict.Invalid($"{n}"))));

    private static EntitySchema<Node> Nodes()
    {
        EntitySchema<Node> nodes = null;
        nodes = EntitySchema<Node>
            .Attribute(x => x.Name).Validate(name => name != "bad", "bad").Validate(name => name != "odd", "odd").AsWarning()
            .Attribute(x => x.Left).Follow(() => nodes)
            .Attribute(x => x.Right).Follow(() => nodes)
            .Build();
        return nodes;
    }

    /// <summary>A graph in which each level doubles the number of paths to the leaf.</summary>
    private static Node Doubled(Node leaf, int levels) => Enumerable.Range(0, levels).Aggregate(leaf, (below, _) => new("fine", below, below));

    private sealed record Batch(int[] Numbers);

    private sealed class Node(string name, Node? left = null, Node? right = null)
    {
        public string Name { get; } = name;

        public Node? Left { get; } = left;

        public Node? Right { get; } = right;
    }
}
