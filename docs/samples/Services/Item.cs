using Attestor.Fluent;

namespace Inventory;

internal sealed class Item : Entity
{
    public required string Code { get; init; }

    public required decimal Price { get; init; }
}
