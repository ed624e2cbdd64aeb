using System.Globalization;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Services;

/// <summary>One run of a service, as its body sees it: the messages so far, and the way to the listeners. Parallel steps may share it.</summary>
public sealed partial class ServiceRun
{
    private const string Texts = "attestor.services.";

    private readonly Type service;
    private readonly Listeners listeners;
    private readonly Wording wording;
    private readonly CancellationToken cancellation;
    private ImmutableArray<ServiceMessage> messages = [];

    internal ServiceRun(Type service, Listeners listeners, AttestOptions options, CancellationToken cancellation)
    {
        this.service = service;
        this.listeners = listeners;
        this.cancellation = cancellation;
        Options = new()
        {
            MessageCulture = options.MessageCulture ?? CultureInfo.CurrentUICulture,
            FallbackCulture = options.FallbackCulture,
            Localizer = options.Localizer,
            InputCulture = options.InputCulture,
            TimeZone = options.TimeZone,
            TimeProvider = options.TimeProvider,
            Services = options.Services,
        };
        wording = new(Options.MessageCulture, Options);
    }

    /// <summary>
    /// The cultures, texts, clock and services of this run, to pass to another service or schema. Its context, switches and limits are left out.
    /// </summary>
    public AttestOptions Options { get; }

    /// <summary>The messages so far, in the order added.</summary>
    public ImmutableArray<ServiceMessage> Messages => messages;

    /// <summary>Whether this run has published <see cref="Invalid"/>.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Adds a message whose text is shown as it is.</summary>
    /// <param name="type">One of the constants of <see cref="ServiceMessage"/>, or any other name.</param>
    /// <param name="text">The text.</param>
    public void AddMessage(string type, string text)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(type);
        ArgumentNullException.ThrowIfNull(text);
        Add([new(type, text)]);
    }

    /// <summary>
    /// Adds a message whose text the localizer has. For the key <c>k</c> in <c>AddItem</c> it is that of
    /// <c>attestor.services.add_item.k</c>, or else of <c>attestor.services.k</c>, or else the key itself.
    /// </summary>
    /// <param name="type">One of the constants of <see cref="ServiceMessage"/>, or any other name.</param>
    /// <param name="key">The key of the text.</param>
    /// <param name="arguments">Names and values for its placeholders.</param>
    public void AddTranslatedMessage(string type, string key, params ReadOnlySpan<(string Name, object? Value)> arguments)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(type);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        Add([new(type, Translate(key, ArgumentList.Of(arguments)) ?? key) { Key = key }]);
    }

    /// <summary>
    /// Calls the listeners of the notification, in order, with a copy of it that has the messages so far. The body goes on afterwards.
    /// </summary>
    public Task PublishAsync(Notification notification)
    {
        ArgumentNullException.ThrowIfNull(notification);
        if (notification is Invalid)
        {
            HasFailed = true;
        }

        return listeners.NotifyAsync(notification with { Messages = messages }, cancellation);
    }

    /// <summary>Publishes <see cref="Invalid"/> with the messages so far. The body goes on afterwards, so return from it.</summary>
    public Task FailAsync() => PublishAsync(new Invalid());

    /// <summary>
    /// Adopts the failure of another service: adds its error messages, and publishes <see cref="Invalid"/> with its violations and exception.
    /// </summary>
    public Task FailAsync(Invalid cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        Add(cause.Messages.Where(message => message.Type == ServiceMessage.Error));
        return PublishAsync(cause);
    }

    internal Task FailAsync(ImmutableArray<Violation> violations, Exception? exception)
    {
        Add(violations.Select(violation => ServiceMessage.Of(ServiceMessage.Error, violation)));
        return PublishAsync(new Invalid { Violations = violations, Exception = exception });
    }

    internal void Add(IEnumerable<ServiceMessage> more) =>
        ImmutableInterlocked.Update(ref messages, static (known, added) => known.AddRange(added), more.ToImmutableArray());

    private string? Translate(string key, ArgumentList arguments) =>
        wording.Translate($"{Texts}{Scopes.Of(service)}.{key}", arguments) ?? wording.Translate(Texts + key, arguments);
}
