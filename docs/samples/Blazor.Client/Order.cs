using Attestor.Fluent;

namespace Blazor.Client;

public enum Gear
{
    Tent,
    Stove,
    Lantern,
    Hammock,
}

public sealed record Address(string Street, string Postcode, string City)
{
    public static EntitySchema<Address> Schema { get; } = EntitySchema<Address>
        .Attribute(x => x.Street).Trim().NotBlank()
        .Attribute(x => x.Postcode).Trim().Uppercase().Length(4, 8)
        .Attribute(x => x.City).Trim().NotBlank()
        .Build();
}

public sealed record Line(Gear Item, int Quantity)
{
    private const int Stock = 20;

    public static EntitySchema<Line> Schema { get; } = EntitySchema<Line>
        .Attribute(x => x.Item)
        .Attribute(x => x.Quantity).AtLeast(1)
            .Validate(quantity => quantity <= 10, "slow").AsWarning()
            .Validate(quantity => quantity <= Stock, "out_of_stock").Only(Order.Placing)
        .Build();
}

public sealed record Order(
    string Name,
    string Email,
    Address Address,
    DateOnly FirstDay,
    DateOnly LastDay,
    IReadOnlyList<Line> Lines,
    decimal? Donation,
    string? Voucher)
{
    /// <summary>The context of the rules that only the server runs.</summary>
    public const string Placing = "placing";

    // begin-snippet: blazor-order
    public static EntitySchema<Order> Schema { get; } = EntitySchema<Order>
        .Attribute(x => x.Name).Trim().NotBlank()
        .Attribute(x => x.Email).Trim().Lowercase().Email()
        .Attribute(x => x.Address).Follow(Address.Schema)
        .Attribute(x => x.FirstDay)
        .Attribute(x => x.LastDay).AtLeast(x => x.FirstDay).Key("before_first_day")
        .Attribute(x => x.Lines).NotEmpty().Each(Line.Schema)
        .Attribute(x => x.Donation).AtLeast(0m)
        .Attribute(x => x.Voucher).Trim().Uppercase().BlankAsNull()
            .ValidateAsync<IShop>((shop, code, cancellation) => shop.HasVoucherAsync(code!, cancellation), "unknown")
            .UnlessBlank()
        .Build();
    // end-snippet
}
