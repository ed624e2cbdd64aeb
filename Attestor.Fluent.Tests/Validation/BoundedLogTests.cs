using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>Failures that do not count against the limit on violations are bounded all the same.</summary>
public class BoundedLogTests(Way way) : EveryWay(way)
{
    private static readonly Policy<int[]> Positive = Policy.For<int[]>().Each(Policy.For<int>().AtLeast(1));

    [Test]
    public void A_forgiven_branch_takes_no_more_memory_for_more_failures()
    {
        var policy = Positive | Passing<int[]>();
        var zeros = new int[500_000];
        Expect(policy, [0], "");

        var before = GC.GetAllocatedBytesForCurrentThread();
        Validate(policy, zeros).IsValid.ShouldBeTrue();

        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(2_000_000);
    }

    [Test]
    public void The_causes_of_a_choice_end_by_saying_that_there_were_more()
    {
        var causes = Validate(Positive | Failing<int[]>("no"), new int[50_000]).Violations.Single().Causes;

        (causes.Length, causes[^2].Path, causes[^1].Key).ShouldBe((1_001, "[999]", "too_many_errors"));
    }

    [Test]
    public void Warnings_end_by_saying_that_there_were_more()
    {
        Policy<int[]>[] policies =
            [Policy.For<int[]>().Follow(Positive).AsWarning(), Policy.For<int[]>().Each(Policy.For<int>().AtLeast(1).AsWarning())];
        foreach (var report in policies.Select(policy => Validate(policy, new int[50_000])))
        {
            (report.IsValid, report.Warnings.Length, report.Warnings[^2].Path, report.Warnings[^1].Key)
                .ShouldBe((true, 5_001, "[4999]", "too_many_errors"));
        }
    }

    [Test]
    public void A_violation_after_too_many_warnings_is_still_reported()
    {
        var policy = Policy.For<int[]>().Follow(Positive).AsWarning().Follow(Positive | Failing<int[]>("no"));

        Validate(policy, new int[6_000]).Violations.Single().Causes[0].Key.ShouldBe("at_least");
    }

    [Test]
    public void An_object_that_was_first_met_beyond_the_limit_has_its_reasons_on_a_later_path()
    {
        EntitySchema<Node> nodes = null;
        nodes = EntitySchema<Node>.Attribute(x => x.Value).Validate(value => value > 0)
            .Attribute(x => x.Forgiven).Follow(Policy.For<Node[]>().Each(() => nodes) | Passing<Node[]>())
            .Attribute(x => x.Last).Follow(() => nodes).Build();
        Node[] invalid = [.. Enumerable.Range(0, 10).Select(_ => new Node(0, [], null))];

        Expect(nodes, new(1, invalid, invalid[^1]), "last.value:invalid", "", new() { MaxViolations = 2 });
    }

    private sealed record Node(int Value, Node[] Forgiven, Node? Last);
}
