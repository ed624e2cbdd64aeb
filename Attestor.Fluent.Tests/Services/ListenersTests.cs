using Attestor.Fluent.Services;

namespace Attestor.Fluent.Tests.Services;

internal sealed class ListenersTests
{
    private static readonly Probe Publisher = new((_, run) => run.PublishAsync(new DoneWell()));

    [Test]
    public async Task Listeners_of_the_type_or_a_base_are_called_one_at_a_time_in_order()
    {
        List<string> log = [];
        using CancellationTokenSource source = new();
        var listeners = new Listeners()
            .On<Done>(async _ =>
            {
                await Task.Yield();
                log.Add("slow");
            })
            .On<Invalid>(_ => log.Add("never"))
            .With(new Recorder(log))
            .On<DoneWell>((_, cancellation) => Task.Run(() => log.Add($"token {cancellation == source.Token}"), cancellation));
        await Publisher.RunAsync(new("a"), listeners, cancellationToken: source.Token);
        log.ShouldBe(["slow", "object well", "token True"]);
    }

    [Test]
    public async Task One_object_handles_several_notifications_and_subscribing_changes_no_list()
    {
        List<string> log = [];
        var listeners = new Listeners().With(new Recorder(log));
        listeners.On<Notification>(_ => log.Add("never"));
        await Publisher.RunAsync(new("a"), listeners);
        await Publisher.RunAsync(new(""), listeners);
        log.ShouldBe(["object well", "object not_blank"]);
    }

    [Test]
    public Task An_exception_of_a_listener_leaves_the_run_as_it_is() =>
        Should.ThrowAsync<IOException>(Publisher.RunAsync(new("a"), new Listeners().With(new Broken())));

    [Test]
    public void An_object_that_handles_nothing_is_refused() =>
        Should.Throw<ArgumentException>(() => new Listeners().With(new Deaf())).Message.ShouldStartWith("Deaf handles nothing");

    private sealed class Recorder(List<string> log) : IListener<Done>, IListener<Invalid>
    {
        public async Task HandleAsync(Done notification, CancellationToken cancellationToken) => log.Add($"object {notification.What}");

        async Task IListener<Invalid>.HandleAsync(Invalid notification, CancellationToken cancellationToken) => log.Add($"object {notification.Messages[0].Key}");
    }

    private sealed class Broken : IListener<Done>
    {
        public Task HandleAsync(Done notification, CancellationToken cancellationToken) => throw new IOException();
    }

    private sealed class Deaf : IListener;
}
