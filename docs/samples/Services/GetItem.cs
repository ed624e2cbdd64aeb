using Attestor.Fluent;
using Attestor.Fluent.Services;

namespace Inventory;

// begin-snippet: services-get-item
internal sealed record Found(Item Item) : Notification;

internal sealed record NotFound : Notification;

internal sealed class GetItem(Shelf shelf) : Service<GetItem.Parameters>(Schema)
{
    private static readonly EntitySchema<Parameters> Schema = EntitySchema<Parameters>
        .Attribute(x => x.Code).Trim().Uppercase().NotBlank()
        .Build();

    protected override Task ExecuteAsync(Parameters parameters, ServiceRun run, CancellationToken cancellationToken) =>
        run.PublishAsync(shelf.Find(parameters.Code) is { } item ? new Found(item) : new NotFound());

    internal sealed record Parameters(string Code);
}
// end-snippet
