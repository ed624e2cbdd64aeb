namespace Attestor.Fluent.Tests.Blazor;

public sealed class Basket
{
    private readonly List<Stop> stops = [new()];

    public Basket() => Lines = [new() { Basket = this }, new() { Basket = this }];

    public string Email { get; set; } = "ann@example.com";

    public string Code { get; set; } = "a";

    public List<BasketLine> Lines { get; }

    public Stop Home { get; } = new();

    public IReadOnlyList<Stop> Stops => stops;
}

public sealed class BasketLine
{
    public string Sku { get; set; } = "a";

    public Basket Basket { get; init; }
}

public sealed class BackReferenceTests : FormTests<Basket>
{
    private readonly Basket basket = new();

    public BackReferenceTests()
    {
        AddText("email", () => basket.Email, text => basket.Email = text);
        AddText("code", () => basket.Code, text => basket.Code = text);
        AddText("sku", () => basket.Lines[1].Sku, text => basket.Lines[1].Sku = text);
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task An_object_is_judged_normalized_where_a_reference_leads_back_to_it(bool isReadOnly)
    {
        var line = basket.Lines[1];
        Show(basket, Cyclic(isReadOnly));

        await Enter("email", " Ann@Example.com ");
        await Enter("sku", " b ");
        await Submit();

        Summary.ShouldBeEmpty();
        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(basket);
        (basket.Email, line.Sku).ShouldBe(("ann@example.com", "b"));
        basket.Lines[1].ShouldBeSameAs(line);
        line.Basket.ShouldBeSameAs(basket);
    }

    [Test]
    public async Task A_normalized_copy_refers_back_to_itself_and_reports_a_violation_once()
    {
        basket.Email = " nope ";

        var report = await Cyclic().ValidateNormalizedAsync(basket);

        report.Violations.ShouldHaveSingleItem().Path.ShouldBe("email");
        report.Subject.Email.ShouldBe("nope");
        report.Subject.Lines.ShouldAllBe(line => line.Basket == report.Subject);
        basket.Email.ShouldBe(" nope ");
        basket.Lines.ShouldAllBe(line => line.Basket == basket);
    }

    [Test]
    public async Task A_cycle_that_is_normal_already_is_not_copied() =>
        (await Cyclic().ValidateNormalizedAsync(basket)).Value.ShouldBeSameAs(basket);

    [Test]
    public async Task A_back_reference_under_another_schema_has_the_normalizers_of_both()
    {
        var header = EntitySchema<Basket>
            .Attribute(x => x.Email).Email()
            .Attribute(x => x.Code).Trim().MaxLength(1)
            .Build();
        Show(basket, EntitySchema<Basket>
            .Attribute(x => x.Lines).Each(EntitySchema<BasketLine>.Attribute(x => x.Basket).Follow(header).Build())
            .Attribute(x => x.Email).Trim()
            .Build());

        await Enter("email", " ann@example.com ");
        await Enter("code", " b ");
        await Submit();

        Summary.ShouldBeEmpty();
        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(basket);
        (basket.Email, basket.Code).ShouldBe(("ann@example.com", "b"));
        basket.Lines.ShouldAllBe(line => line.Basket == basket);
    }

    [Test]
    public async Task Objects_and_lists_behind_a_mere_getter_are_normalized()
    {
        var town = EntitySchema<Stop>.Attribute(x => x.Town).Trim().MaxLength(4).Build();
        AddText("home", () => basket.Home.Town, text => basket.Home.Town = text);
        AddText("stop", () => basket.Stops[0].Town, text => basket.Stops[0].Town = text);
        Show(basket, EntitySchema<Basket>
            .Attribute(x => x.Home).Follow(town)
            .Attribute(x => x.Stops).Each(town)
            .Build());

        await Enter("home", " Hull ");
        await Enter("stop", " Bath ");
        Summary.ShouldBeEmpty();
        (basket.Home.Town, basket.Stops[0].Town).ShouldBe((" Hull ", " Bath "));
        await Submit();

        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(basket);
        (basket.Home.Town, basket.Stops[0].Town).ShouldBe(("Hull", "Bath"));
    }

    private static EntitySchema<Basket> Cyclic(bool isReadOnly = false)
    {
        EntitySchema<Basket> baskets = null;
        var line = EntitySchema<BasketLine>
            .Attribute(x => x.Sku).Trim().MaxLength(1)
            .Attribute(x => x.Basket).Follow(() => baskets);
        return baskets = EntitySchema<Basket>
            .Attribute(x => x.Email).Trim().Lowercase().Email()
            .Attribute(x => x.Lines).Each((isReadOnly ? line.ReadOnly() : line).Build())
            .Build();
    }
}
