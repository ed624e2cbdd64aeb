namespace Attestor.Fluent.Tests.Validation;

public class ComputedMemberTests
{
    private static readonly AttributeBuilder<Line, decimal> UnitPrice = EntitySchema<Line>.Attribute(x => x.UnitPrice);

    [TestCase(0)]
    [TestCase(2_100)]
    public async Task A_condition_keeps_the_getter_from_being_called(int callsBefore)
    {
        var asked = 0;
        var schema = UnitPrice.AtLeast(1).When(line => ++asked > 0 && line.Quantity > 0).Build();
        for (var i = 0; i < callsBefore; i++)
        {
            schema.IsValid(new(4, 2));
        }

        schema.Validate(new(1, 0)).Outline().ShouldBe("");
        (await schema.ValidateAsync(new(1, 0))).Outline().ShouldBe("");
        schema.Validate(new(1, 2)).Outline().ShouldBe("unitPrice:at_least");
        asked.ShouldBe(callsBefore + 3);
    }

    [Test]
    public void A_context_keeps_the_getter_from_being_called()
    {
        var schema = UnitPrice.AtLeast(1).Only("final").Build();
        schema.Validate(new(1, 0)).Outline().ShouldBe("");
        schema.Validate(new(1, 2), "final").Outline().ShouldBe("unitPrice:at_least");
    }

    [Test]
    public void A_member_that_is_only_put_out_is_not_computed_to_validate() =>
        UnitPrice.ReadOnly().Attribute(x => x.Total).Attribute(x => x.Quantity).AtLeast(1).Build()
            .ParseJson("""{ "total": 1, "quantity": 0 }""").Outline().ShouldBe("quantity:at_least");

    [Test]
    public void Null_is_still_missing_once_the_condition_holds()
    {
        var schema = EntitySchema<Line>.Attribute(x => x.Maker).Sensitive().Attribute(x => x.Quantity).AtLeast(1)
            .When(line => line.Part is not null, block => block.Attribute(x => x.Maker).MinLength(3).MaxLength(9)).Build();
        schema.Validate(new(1, 0)).Outline().ShouldBe("quantity:at_least");
        schema.Validate(new(1, 1, new(null!))).Outline().ShouldBe("maker:required");
        schema.Validate(new(1, 1, new("a"))).Outline().ShouldBe("maker:min_length");
    }

    private sealed record Part(string Maker);

    private sealed record Line(decimal Total, int Quantity, Part? Part = null)
    {
        public decimal UnitPrice => Total / Quantity;

        public string Maker => Part!.Maker;
    }
}
