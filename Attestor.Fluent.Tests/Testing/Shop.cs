namespace Attestor.Fluent.Tests.Testing;

/// <summary>The schemas that the assertions are tried on.</summary>
internal static class Shop
{
    public static EntitySchema<Line> Lines { get; } = EntitySchema<Line>
        .Attribute(x => x.Sku).NotBlank().MaxLength(3)
        .Attribute(x => x.Quantity).Named("qty").AtLeast(1)
        .Build();

    public static EntitySchema<Order> Orders { get; } = EntitySchema<Order>
        .Attribute(x => x.Name).NotBlank()
        .Attribute(x => x.Lines).Each(Lines)
        .Attribute(x => x.Gift).Follow(Lines, "bad_gift")
        .Attribute(x => x.Rates).Each(Policy.For<int>().AtLeast(0))
        .Attribute(x => x.Tags).Unique()
        .Attribute(x => x.Note).MaxLength(3).AsWarning()
        .Ensure(order => order.Name != "closed", "closed")
        .Build();

    public static Line GoodLine { get; } = new("a", 1);

    public static Order Good { get; } = new("Ann", [GoodLine], null, [], [], null, null);

    internal sealed record Line(string Sku, int Quantity);

    internal sealed record Order(string Name, List<Line> Lines, Line? Gift, Dictionary<string, int> Rates, string[] Tags, string? Note, string? Undeclared);
}
