using System.Text.Json;
using Attestor.Fluent.Services;

namespace Attestor.Fluent.Tests.Services;

internal sealed class EscapeTests
{
    private readonly IOException error = new("password=secret");

    [Test]
    public async Task A_step_that_succeeds_gives_its_result()
    {
        var heard = await Probe.Hear(async run => await run.PublishAsync(new Done(
            run.Escape(() => "a") + await run.Escape(() => Task.FromResult("b")) + await run.Escape(() => ValueTask.FromResult("c")) + await run.Escape(async () => "d"))));
        heard.ShouldBe([new Done("abcd")]);
    }

    [Test]
    public async Task Every_form_of_step_ends_the_body_with_the_invalid_outcome([Range(0, 5)] int form)
    {
        Func<ServiceRun, Task>[] forms =
        [
            async run => run.Escape(() => { Throw(); }),
            async run => run.Escape(() => Throw()),
            run => run.Escape(() => Task.FromException(error)),
            run => run.Escape(() => Task.FromException<int>(error)),
            run => run.Escape(() => ValueTask.FromException(error)),
            run => run.Escape(() => ValueTask.FromException<int>(error)),
        ];
        var invalid = await Outcome(async run =>
        {
            await forms[form](run);
            await run.PublishAsync(new DoneWell());
        });
        invalid.Exception.ShouldBeSameAs(error);
        invalid.Messages.ShouldBe([new("error", "Something went wrong. Please try again later.") { Key = "unexpected_error" }]);
        (invalid + JsonSerializer.Serialize(invalid)).ShouldNotContain("secret");
    }

    [TestCase("""{ "services": { "probe": { "saving": "own", "unexpected_error": "general" } } }""", "own")]
    [TestCase("""{ "services": { "probe": { "unexpected_error": "general" } } }""", "general")]
    [TestCase("""{ "errors": { "unexpected_error": "replaced" } }""", "replaced")]
    public async Task The_message_is_that_of_the_key_or_else_the_general_one(string texts, string expected) =>
        (await Outcome(async run => run.Escape(Throw, "saving"), Probe.Texts("en", texts))).Messages.ShouldBe([new("error", expected) { Key = "saving" }]);

    [Test]
    public async Task Bad_data_gives_its_violations()
    {
        var invalid = await Outcome(async run => run.Escape(() => Probe.Schema.ValidateOrThrow(new(""))));
        (invalid.Messages.Single().Key, invalid.Violations.Single().Path).ShouldBe(("not_blank", "code"));
    }

    [Test]
    public async Task An_adopted_failure_keeps_its_exception()
    {
        var inner = new Probe(async (_, run) => run.Escape(Throw));
        (await Outcome(run => inner.RunAsync(new("a"), new Listeners().On<Invalid>(run.FailAsync)))).Exception.ShouldBeSameAs(error);
    }

    [Test]
    public async Task Cancellation_is_never_swallowed()
    {
        await Should.ThrowAsync<OperationCanceledException>(Probe.Hear(run => run.Escape(() => Task.FromCanceled(new(canceled: true)))));
        await Should.ThrowAsync<AggregateException>(Probe.Hear(async run => run.Escape(() => Task.FromCanceled(new(canceled: true)).Wait())));
        using CancellationTokenSource source = new();
        var cancelledAndFailed = Probe.Hear(
            run => run.Escape(async () =>
            {
                await source.CancelAsync();
                Throw();
            }),
            cancellation: source.Token);
        await Should.ThrowAsync<OperationCanceledException>(cancelledAndFailed);
    }

    [Test]
    public Task An_exception_outside_a_step_leaves_the_run() => Should.ThrowAsync<IOException>(Probe.Hear(async _ => Throw()));

    private static async Task<Invalid> Outcome(Func<ServiceRun, Task> body, AttestOptions? options = null) =>
        (await Probe.Hear(body, options)).ShouldHaveSingleItem().ShouldBeOfType<Invalid>();

    private int Throw() => throw error;
}
