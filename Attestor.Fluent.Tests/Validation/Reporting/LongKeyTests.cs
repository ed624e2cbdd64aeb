using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class LongKeyTests
{
    private static readonly EntitySchema<Table> Tables = EntitySchema<Table>.Attribute(x => x.Rows).Build();

    [TestCase(64, "", 64, "")]
    [TestCase(65, "", 64, "…")]
    [TestCase(63, "😀", 63, "…")]
    [TestCase(62, "😀k", 62, "😀…")]
    public void Texts_shorten_a_key_and_paths_do_not(int length, string end, int shownLength, string shownEnd)
    {
        var key = new string('k', length) + end;
        var shown = new string('k', shownLength) + shownEnd;

        var report = Below(key, 1);

        var violation = report.Violations.Single();
        violation.Message.ShouldStartWith($"rows[{shown}][0] ");
        (violation.Path, violation.Pointer).ShouldBe(($"rows.{key}[0]", $"/rows/{key}/0"));
        report.ToString().ShouldContain($"rows.{shown}[0]: ");
        report.ToTree()["rows"][key]["0"].Violations.ShouldBe([violation]);
        Tables.ParseJson($$"""{"rows":{},"{{key}}":1}""", new() { RejectUnknownKeys = true })
            .Messages.ShouldBe([$"{shown} is not a known field."]);
    }

    [Test]
    public void Many_violations_below_one_key_do_not_copy_it()
    {
        var report = Below(new('k', 2_000_000), 1_000);
        var before = GC.GetAllocatedBytesForCurrentThread();

        GC.KeepAlive((report.Messages, report.ToString(), report.Error.Message, report.ToTree()));

        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(20_000_000);
    }

    [Test]
    public async Task A_reply_points_at_the_whole_input_once_long_pointers_have_spent_their_budget()
    {
        var key = new string('k', 400_000);
        using var body = new MemoryStream();
        using var services = new ServiceCollection().BuildServiceProvider();
        var http = new DefaultHttpContext { RequestServices = services, Response = { Body = body } };

        await Below(key, 1_000).ToProblem().ExecuteAsync(http);

        var reply = JsonNode.Parse(body.ToArray());
        reply["violations"].AsArray().Select(violation => (string)violation["pointer"])
            .ShouldBe([$"/rows/{key}/0", $"/rows/{key}/1", .. Enumerable.Repeat("", 998)]);
        reply["errors"].AsObject().Select(place => place.Key).ShouldBe([$"rows.{key}[0]", $"rows.{key}[1]", ""]);
        body.Length.ShouldBeLessThan(2_000_000);
    }

    private static Report<Table> Below(string key, int count) =>
        Tables.ParseJson($$$"""{"rows":{"{{{key}}}":[{{{string.Join(",", Enumerable.Repeat("{}", count))}}}]}}""");

    private sealed record Table(Dictionary<string, int[]> Rows);
}
