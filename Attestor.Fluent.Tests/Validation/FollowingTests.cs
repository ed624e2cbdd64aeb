using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class FollowingTests
{
    private static readonly Policy<string> Never = Failing<string>("never");

    [Test]
    public void A_policy_runs_once_however_it_is_looked_up() => EntitySchema<Post>
        .Attribute(x => x.Title).Follow(Never).Follow(() => Never).Follow(() => Never).Follow(() => Never, "keyed")
        .Attribute(x => x.Tags).Each(() => Never).Each(Never).Each(() => Never)
        .Build().Validate(new("a", ["b"])).Outline().ShouldBe("title:never title:keyed[title:never] tags[0]:never");

    [Test]
    public void Null_is_missing_to_all_that_is_joined_to_a_schema()
    {
        var posts = EntitySchema<Post>.Define().Build();
        (Policy.Of<Post>(post => post.Title.Length > 0) & posts & posts).Validate(null).Outline().ShouldBe(":required");
    }

    [Test]
    public void A_set_declared_as_a_sequence_keeps_its_comparer() => EntitySchema<Post>.Attribute(x => x.Tags).Validate(tags => tags.Contains("A")).Build()
        .Validate(new("a", new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a" })).Outline().ShouldBe("");

    [Test]
    public void The_causes_of_one_violation_end_at_the_limit() => (Policy.For<string[]>().Each(Never) | Policy.For<string[]>().MaxCount(1))
        .Validate(["a", "b", "c"], new AttestOptions { MaxViolations = 2 }).Outline().ShouldBe(":or[[0]:never [1]:never :too_many_errors]");

    private sealed record Post(string Title, IEnumerable<string> Tags);
}
