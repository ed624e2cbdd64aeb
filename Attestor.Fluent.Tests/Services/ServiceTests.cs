using System.Diagnostics;
using Attestor.Fluent.Services;

namespace Attestor.Fluent.Tests.Services;

internal sealed class ServiceTests
{
    private static readonly Probe Echo = new((order, run) => run.PublishAsync(new Done(order.ToString())));

    [Test]
    public async Task Parameters_are_whitelisted_and_coerced()
    {
        List<Notification> heard = [];
        var input = new Dictionary<string, string> { ["code"] = " a ", ["count"] = "10", ["isAdmin"] = "true" };
        await Echo.RunAsync(input, new Listeners().On<Notification>(heard.Add));
        heard.ShouldHaveSingleItem().ShouldBe(new Done(new Order("a", 10).ToString()));
        heard[0].Messages.Select(message => (message.Type, message.Path)).ShouldBe([("warning", "count")]);
    }

    [TestCase("""{ "code": " ", "count": "x" }""", "code:not_blank count:invalid_format")]
    [TestCase("{", ":malformed")]
    public async Task Invalid_parameters_are_published_and_the_body_does_not_run(string json, string expected)
    {
        List<Notification> heard = [];
        await Echo.RunJsonAsync(json, new Listeners().On<Notification>(heard.Add));
        var invalid = heard.ShouldHaveSingleItem().ShouldBeOfType<Invalid>();
        string.Join(" ", invalid.Messages.Select(message => $"{message.Path}:{message.Key}")).ShouldBe(expected);
        invalid.Messages.Select(message => message.ToString()).ShouldBe(invalid.Violations.Select(violation => $"error: {violation.Message}"));
    }

    [Test]
    public async Task A_notification_has_the_messages_up_to_its_own_time()
    {
        var heard = await Probe.Hear(async run =>
        {
            run.AddMessage(ServiceMessage.Info, "{literal}");
            await run.PublishAsync(new Done("first"));
            run.AddMessage("audit", "later");
            await run.FailAsync();
        });
        heard.Select(each => each.ToString()).ShouldBe(["Done { info: {literal}, What = first }", "Invalid { info: {literal}, audit: later }"]);
    }

    [Test]
    public async Task A_key_is_translated_in_the_service_scope_then_in_the_shared_one()
    {
        var heard = await Probe.Hear(
            run =>
            {
                run.AddTranslatedMessage(ServiceMessage.Success, "own", ("sum", 1.5m));
                run.AddTranslatedMessage(ServiceMessage.Info, "shared");
                run.AddTranslatedMessage(ServiceMessage.Error, "unknown");
                return run.PublishAsync(new DoneWell());
            },
            Probe.Texts("de", """{ "services": { "probe": { "own": "Summe {sum}" }, "own": "verdeckt", "shared": "geteilt" } }"""));
        heard.Single().Messages.Select(message => $"{message.Key}={message.Text}").ShouldBe(["own=Summe 1,5", "shared=geteilt", "unknown=unknown"]);
    }

    [Test]
    public async Task Runs_of_one_service_share_no_messages()
    {
        TaskCompletionSource bothStarted = new();
        var service = new Probe(async (order, run) =>
        {
            run.AddMessage(ServiceMessage.Info, order.Code);
            await bothStarted.Task;
            await run.FailAsync();
        });
        string[] heard = ["", ""];
        Task Run(int i) => service.RunAsync(new($"{i}"), new Listeners().On<Invalid>(invalid => heard[i] = invalid.Messages.Single().Text));
        var runs = Task.WhenAll(Run(0), Run(1));
        bothStarted.SetResult();
        await runs;
        heard.ShouldBe(["0", "1"]);
    }

    [Test]
    public async Task An_inner_service_is_heard_only_by_the_outer_one()
    {
        var heard = await Probe.Hear(async run =>
        {
            await Echo.RunAsync(new("inner"), new Listeners(), run.Options);
            await Echo.RunAsync(new(""), new Listeners(), run.Options);
            await run.PublishAsync(new Done($"failed: {run.HasFailed}"));
        });
        heard.ShouldHaveSingleItem().ShouldBe(new Done("failed: False"));
        heard[0].Messages.ShouldBeEmpty();
    }

    [Test]
    public async Task A_service_adopts_the_errors_of_an_inner_one_in_its_own_language()
    {
        var heard = await Probe.Hear(
            async run =>
            {
                run.AddMessage(ServiceMessage.Info, "mine");
                await Echo.RunAsync(new("", 10), new Listeners().On<Invalid>(run.FailAsync), run.Options);
                (run.HasFailed, run.Options.Context).ShouldBe((true, "all"));
            },
            Probe.Texts("de", """{ "errors": { "not_blank": "leer" } }""") with { Context = "outer" });
        var invalid = heard.ShouldHaveSingleItem().ShouldBeOfType<Invalid>();
        invalid.Messages.Select(message => message.ToString()).ShouldBe(["info: mine", "error: leer"]);
        invalid.Violations.Single().Path.ShouldBe("code");
    }

    [Test]
    public Task A_cancelled_run_does_not_start_the_body() =>
        Should.ThrowAsync<OperationCanceledException>(Probe.Hear(_ => throw new UnreachableException(), cancellation: new(canceled: true)));

    [Test]
    public async Task The_sample_prints_its_three_outcomes()
    {
        // The library's packages are not copied beside the tests, which get them from the web framework.
        string[] arguments = ["exec", "--runtimeconfig", "Attestor.Fluent.Tests.runtimeconfig.json", "Attestor.Fluent.Samples.Services.dll"];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = AppContext.BaseDirectory, RedirectStandardOutput = true });
        (await process.StandardOutput.ReadToEndAsync()).ReplaceLineEndings("\n").ShouldBe("""
            added: TEA is now on the shelf.
            found: TEA is already there, at 4.50.
            invalid: code must not be blank. price must be greater than 0.

            """);
        await process.WaitForExitAsync();
        process.ExitCode.ShouldBe(0);
    }
}
