using Attestor.Fluent.Testing;

namespace Attestor.Fluent.Tests.Coercion;

public class CollectedKeyPathTests
{
    [Test]
    public void A_collected_key_is_reported_where_it_was_sent()
    {
        var report =
            EntitySchema<Row>.Attribute(x => x.Rest).CollectUnknownKeys().MaxCount(0).Each(cell => cell.AtLeast(1))
            .Build().ParseJson("""{ "z": 0 }""");

        report.Violations.Select(violation => (violation.Path, violation.Pointer, violation.MemberPath))
            .ShouldBe([("rest", "/rest", "Rest"), ("z", "/z", "Rest[\"z\"]")]);
        report.ShouldViolate("z").ShouldBeSameAs(report.ShouldViolate(x => x.Rest["z"]));
    }

    [Test]
    public void It_can_be_chosen_by_that_path() => EntitySchema<Row>
        .Attribute(x => x.Rest).CollectUnknownKeys().Each(cell => cell.AtLeast(1)).Build()
        .ParseJson("""{ "y": 0, "z": 0 }""", new() { Paths = ["z"] }).ShouldViolateOnly("z");

    private sealed record Row(Dictionary<string, int> Rest);
}
