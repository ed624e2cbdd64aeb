namespace Attestor.Fluent.Tests.Blazor;

public sealed record Position(string Sku, int Cents)
{
    public static EntitySchema<Position> Schema { get; } = EntitySchema<Position>
        .Attribute(x => x.Sku).Trim().Uppercase()
        .Attribute(x => x.Cents).Named("price").Label("Price")
            .Writer((decimal price) => decimal.ToInt32(price * 100))
            .Reader(cents => cents / 100m)
        .Build();

    public int Id { get; init; }
}

public abstract record Payment;

public sealed record Cash(decimal Given) : Payment;

public sealed record Card(string Holder) : Payment;

public sealed record Invoice(
    string Email,
    bool IsPaid,
    IReadOnlyList<Position> Positions,
    IReadOnlyList<int> Codes,
    IReadOnlyDictionary<string, decimal> Rates,
    Payment? Payment,
    string? Pin)
{
    public static EntitySchema<Invoice> Schema { get; } = EntitySchema<Invoice>
        .Attribute(x => x.Email).Trim().Lowercase().Email()
        .Attribute(x => x.IsPaid)
        .Attribute(x => x.Positions).MaxCount(2).Each(Position.Schema)
        .Attribute(x => x.Codes).Default([])
        .Attribute(x => x.Rates).Default(() => new Dictionary<string, decimal>())
        .Attribute(x => x.Payment).Follow(EntitySchema<Payment>.Define()
            .Discriminator("by")
            .Case("cash", EntitySchema<Cash>.Attribute(x => x.Given).Build())
            .Case("card", EntitySchema<Card>.Attribute(x => x.Holder).Build())
            .Build())
        .Attribute(x => x.Pin).WriteOnly().Writer((string pin) => $"#{pin}")
        .Build();

    public static Invoice Stored { get; } = new(
        "ann@example.com",
        IsPaid: true,
        [new("A", 150) { Id = 1 }, new("B", 250) { Id = 2 }],
        [4, 5],
        new Dictionary<string, decimal> { ["a.b"] = 1.125m },
        new Cash(10),
        "#1")
    { Id = 7 };

    public int Id { get; init; }
}
