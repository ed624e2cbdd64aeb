namespace Attestor.Fluent.Tests.Entities;

internal sealed record Size(double Width) : IHasSchema<Size>
{
    public static EntitySchema<Size> Schema { get; } = EntitySchema<Size>.Attribute(x => x.Width).GreaterThan(0).Except("draft").Build();
}

internal class Item : Entity, IHasSchema<Item>
{
    public static EntitySchema<Item> Schema { get; } = EntitySchema<Item>.Attribute(x => x.Code).NotBlank().Attribute(x => x.Size).Build();

    public string Code { get; init; } = "a";

    public Size? Size { get; init; }
}

internal sealed class Tool : Item, IHasSchema<Tool>
{
    public static new EntitySchema<Tool> Schema { get; } = EntitySchema<Tool>.Define().Include(Item.Schema).Attribute(x => x.Watts).AtLeast(0).Build();

    public int Watts { get; init; }
}

internal sealed class Gift : Item;

internal sealed record Row(ImmutableArray<Uuid> Uuids) : IHasUuids;

internal static class Known
{
    public const string One = "0198c0de-0000-7000-8000-00000000000a";
    public const string Two = "0198c0de-0000-7000-8000-00000000000b";
    public const string Three = "0198c0de-0000-7000-8000-00000000000c";

    public static Item As(params ImmutableArray<Uuid> uuids) => new() { Uuids = uuids };
}
