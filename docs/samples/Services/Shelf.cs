namespace Inventory;

/// <summary>Stands where an application has its database.</summary>
internal sealed class Shelf
{
    private readonly Dictionary<string, Item> items = [];

    public Item? Find(string code) => items.GetValueOrDefault(code);

    public void Add(Item item) => items.Add(item.Code, item);
}
