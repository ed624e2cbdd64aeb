namespace Attestor.Fluent.Benchmarks.Orders;

internal static class OrderSchema
{
    public static EntitySchema<Order> Build() => EntitySchema<Order>
        .Attribute(x => x.Number).NotBlank().MaxLength(20)
        .Attribute(x => x.Customer).NotBlank().MaxLength(80)
        .Attribute(x => x.Priority).Between(1, 5)
        .Attribute(x => x.Total).GreaterThan(0)
        .Attribute(x => x.Discount).AtLeast(0).Validate((order, discount) => discount <= order.Total, "above_total")
        .Attribute(x => x.Address).Follow(EntitySchema<Address>
            .Attribute(x => x.Street).NotBlank().MaxLength(100)
            .Attribute(x => x.City).NotBlank().MaxLength(60)
            .Attribute(x => x.Zip).Length(4, 10)
            .Attribute(x => x.Country).Length(2)
            .Build())
        .Attribute(x => x.Lines).MinCount(1).Each(EntitySchema<Line>
            .Attribute(x => x.Sku).NotBlank().MaxLength(20)
            .Attribute(x => x.Quantity).Between(1, 100)
            .Attribute(x => x.Price).GreaterThan(0)
            .Build())
        .Build();
}
