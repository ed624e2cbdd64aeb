using System.Globalization;
using Attestor.Fluent.Services;

namespace Attestor.Fluent.Tests.Services;

internal sealed record Order(string Code, int Count = 1, bool IsAdmin = false);

internal record Done(string What) : Notification;

internal sealed record DoneWell() : Done("well");

/// <summary>A service whose body the test supplies.</summary>
internal sealed class Probe(Func<Order, ServiceRun, Task> body) : Service<Order>(Schema)
{
    public static EntitySchema<Order> Schema { get; } = EntitySchema<Order>
        .Attribute(x => x.Code).Trim().NotBlank()
        .Attribute(x => x.Count).AtLeast(1).AtMost(9).AsWarning()
        .Build()
        .WithOptions(new() { MessageCulture = CultureInfo.GetCultureInfo("en") });

    /// <summary>Everything that one run of the body on valid parameters publishes.</summary>
    public static async Task<List<Notification>> Hear(Func<ServiceRun, Task> body, AttestOptions? options = null, CancellationToken cancellation = default)
    {
        List<Notification> heard = [];
        await new Probe((_, run) => body(run)).RunAsync(new("a"), new Listeners().On<Notification>(heard.Add), options, cancellation);
        return heard;
    }

    public static AttestOptions Texts(string culture, string json) =>
        new() { MessageCulture = CultureInfo.GetCultureInfo(culture), Localizer = MessageCatalog.FromJson($$"""{ "{{culture}}": { "attestor": {{json}} } }""") };

    protected override Task ExecuteAsync(Order parameters, ServiceRun run, CancellationToken cancellationToken) => body(parameters, run);
}
