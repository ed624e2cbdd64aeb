using Attestor.Fluent.Testing;
using static Attestor.Fluent.Tests.Entities.Known;

namespace Attestor.Fluent.Tests.Entities;

internal sealed class HasSchemaTests
{
    [Test]
    public async Task A_part_validates_itself_and_has_no_identity()
    {
        var size = new Size(0);
        size.Validate().ShouldViolateOnly(x => x.Width);
        (await size.ValidateAsync()).ShouldViolateOnly(x => x.Width);
        Should.Throw<InvalidException>(() => size.ValidateOrThrow());
        size.ValidateOrThrow("draft").ShouldBeSameAs(size);
        size.Attributes().Keys.ShouldBe(["width"]);
    }

    [Test]
    public void Attributes_are_flat_and_serialization_enters_a_schema_that_is_not_followed()
    {
        var item = new Item { Size = new(2) };
        item.Attributes()["size"].ShouldBeSameAs(item.Size);
        item.Serialize()["size"].ShouldBeAssignableTo<IReadOnlyDictionary<string, object>>()["width"].ShouldBe(2.0);
    }

    [Test]
    public async Task A_derived_type_uses_its_own_schema_or_else_that_of_its_base()
    {
        new Tool { Watts = -1 }.Validate().ShouldViolateOnly(x => x.Watts);
        var gift = new Gift { Code = "" };
        gift.Validate().ShouldViolateOnly(x => x.Code);
        (await gift.ValidateAsync()).ShouldViolateOnly(x => x.Code);
        Should.Throw<InvalidException>(() => gift.ValidateOrThrow());
        gift.Attributes().Keys.ShouldBe(gift.Serialize().Keys);
    }

    [Test]
    public void Output_takes_the_nearest_schema_of_each_value()
    {
        var crate = new Crate([new Tool { Uuids = [One], Watts = 5 }, new Gift { Uuids = [Two] }, new Point(1)]);
        EntitySchema<Crate>.Attribute(x => x.Things).Build().ToJson(crate).ShouldBe(
            $$"""{"things":[{"uuids":["{{One}}"],"code":"a","size":null,"watts":5},{"uuids":["{{Two}}"],"code":"a","size":null},{"x":1}]}""");
    }

    [Test]
    public void A_schema_that_is_null_or_of_another_type_is_a_clear_mistake()
    {
        Should.Throw<SchemaException>(() => new Forgetful().Validate()).Message.ShouldStartWith("Forgetful.Schema is still null");
        Should.Throw<SchemaException>(() => EntitySchema<Crate>.Attribute(x => x.Things).Build().Serialize(new([new Pretender()])))
            .Message.ShouldEndWith("Implement IHasSchema<Pretender>.");
    }

    private readonly record struct Point(int X) : IHasSchema<Point>
    {
        public static EntitySchema<Point> Schema { get; } = EntitySchema<Point>.Attribute(point => point.X).Build();
    }

    private sealed record Crate(object[] Things);

    private sealed class Forgetful : IHasSchema<Forgetful>
    {
        public static EntitySchema<Forgetful> Schema => null;
    }

    private sealed class Pretender : IHasSchema<Size>
    {
        public static EntitySchema<Size> Schema => Size.Schema;
    }
}
