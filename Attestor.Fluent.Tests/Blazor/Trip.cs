namespace Attestor.Fluent.Tests.Blazor;

public sealed class Stop
{
    public static EntitySchema<Stop> Schema { get; } = EntitySchema<Stop>
        .Attribute(x => x.Town).Trim().NotBlank()
        .Build();

    public int Id { get; set; }

    public string Town { get; set; } = "York";
}

public record struct Spot(int Row);

/// <summary>A mutable model, which is valid as it starts.</summary>
public sealed class Trip
{
    public static EntitySchema<Trip> Schema { get; } = EntitySchema<Trip>
        .Attribute(x => x.Email).Trim().Lowercase().Email()
        .Attribute(x => x.FirstDay).AtLeast(1)
        .Attribute(x => x.LastDay).AtLeast(x => x.FirstDay)
            .Validate(day => day < 100, "far").Message("That is far off.").AsWarning()
        .Attribute(x => x.Home).Follow(Stop.Schema)
        .Attribute(x => x.Stops).Each(Stop.Schema)
        .Attribute(x => x.Tags).Each(tag => tag.MaxLength(3))
        .Attribute(x => x.Fares).Each(fare => fare.AtLeast(0))
        .Attribute(x => x.Seat).Follow(EntitySchema<Spot>.Attribute(x => x.Row).AtLeast(0).Build())
        .Attribute(x => x.Note).Required().Only("publish")
        .Build();

    public string Email { get; set; } = "ann@example.com";

    public int FirstDay { get; set; } = 1;

    public int LastDay { get; set; } = 5;

    public Stop Home { get; set; } = new();

    public List<Stop> Stops { get; set; } = [new() { Id = 1 }, new() { Id = 2 }];

    public string[] Tags { get; set; } = ["a", "b"];

    public Dictionary<string, int> Fares { get; set; } = new() { ["a.b/c"] = 1 };

    public Spot Seat { get; set; }

    public string? Note { get; set; }
}
