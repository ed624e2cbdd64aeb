namespace Attestor.Fluent.Tests.Blazor;

public record struct Plate(string Text);

public sealed class Fleet
{
    public HashSet<Stop> Depots { get; set; } = [new()];

    public Dictionary<string, Stop> ByName { get; set; } = new(StringComparer.OrdinalIgnoreCase) { ["A"] = new() };

    public Dictionary<decimal, Stop> ByMile { get; } = new() { [1.125m] = new() };

    public List<Stop?> Gaps { get; set; } = [null, new()];

    public Stop? Spare { get; set; }

    public Plate Plate { get; set; } = new(" x ");
}

[SetCulture("de-DE")]
public sealed class CollectionModelTests : FormTests<Fleet>
{
    private static readonly EntitySchema<Fleet> Fleets = EntitySchema<Fleet>
        .Attribute(x => x.Depots).Each(Stop.Schema)
        .Attribute(x => x.ByName).Each(Stop.Schema)
        .Attribute(x => x.ByMile).Each(Stop.Schema)
        .Attribute(x => x.Gaps).Each(Stop.Schema)
        .Attribute(x => x.Spare).Follow(Stop.Schema)
        .Attribute(x => x.Plate).Follow(EntitySchema<Plate>.Attribute(x => x.Text).Trim().Build())
        .Build();

    private readonly Fleet fleet = new();

    private Stop[] Stops => [fleet.Depots.Single(), fleet.ByName["a"], fleet.ByMile[1.125m], fleet.Gaps[1]];

    [Test]
    public async Task The_items_of_every_kind_of_collection_are_normalized_in_place()
    {
        var stops = Stops;
        Array.ForEach(stops, stop => stop.Town = " Hull ");
        fleet.Spare = stops[0];
        Show(fleet, Fleets.WithOptions(new() { InputCulture = new("de-DE") }));

        await Submit();

        Summary.ShouldBeEmpty();
        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(fleet);
        Stops.ShouldBe(stops);
        stops.ShouldAllBe(stop => stop.Town == "Hull");
        fleet.Plate.Text.ShouldBe("x");
    }

    [Test]
    public async Task The_items_of_every_kind_of_collection_get_their_messages()
    {
        Array.ForEach(Stops, stop => stop.Town = " ");
        Show(fleet, Fleets);

        await Submit();

        Stops.Select(stop => Form.GetValidationMessages(() => stop.Town).Count()).ShouldBe([1, 1, 1, 1]);
    }
}
