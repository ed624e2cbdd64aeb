using Attestor.Fluent;

namespace Import;

internal sealed record Product(string Sku, string Name, decimal UnitPrice, int Quantity, DateOnly? AvailableFrom)
{
    public static EntitySchema<Product> Schema(bool isCultureKnown) => EntitySchema<Product>
        .Attribute(x => x.Sku).Trim().NotBlank().MaxLength(20)
        .Attribute(x => x.Name).Trim().NotBlank().MaxLength(80)
        .Attribute(x => x.UnitPrice).GreaterThan(0)
            // With no culture a lone dot is the decimal point, but a price such as 1.250 more likely means 1250.
            .Validate(price => isCultureKnown || price.Scale != 3, "ambiguous").Message("{label} has a dot that may group thousands.")
        .Attribute(x => x.Quantity).Between(0, 100_000)
        .Attribute(x => x.AvailableFrom).RequireKey()
        .Build();
}
