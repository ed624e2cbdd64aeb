// Declares schemas, parses JSON into records with nested collections, validates and writes them out, and checks each result.
// With --time, it times the benchmarks' valid order instead, since no code is compiled at run time here.
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Attestor.Fluent;
using NativeAot;

if (args is ["--time"])
{
    Timing.Print();
    return 0;
}

var stops = EntitySchema<Stop>.Attribute(x => x.City).Trim().NotBlank().Attribute(x => x.Arrives).Build();
var sizes = EntitySchema<Size>.Attribute(x => x.Width).GreaterThan(0).Attribute(x => x.Height).Build();
var payments = EntitySchema<Payment>.Define().Discriminator("kind")
    .Case("card", EntitySchema<Card>.Attribute(x => x.Number).Sensitive().CreditCard().Build())
    .Build();
EntitySchema<Shipment>? shipments = null;
shipments = EntitySchema<Shipment>
    .Attribute(x => x.Id)
    .Attribute(x => x.Mode).DefinedEnum()
    .Attribute(x => x.Weight).AtMost(100)
    .Attribute(x => x.Stops).MinCount(1).Each(stops)
    .Attribute(x => x.Parcels).Each(sizes)
    .Attribute(x => x.Readings).Each(Policy.For<int>().AtLeast(0))
    .Attribute(x => x.Grid)
    .Attribute(x => x.Modes)
    .Attribute(x => x.Tags).Unique()
    .Attribute(x => x.Rates)
    .Attribute(x => x.Limits)
    .Attribute(x => x.Payment).Follow(payments)
    .Attribute(x => x.Return).Follow(() => shipments)
    .Attribute(x => x.Note).MaxLength(10)
    .Build();

var json = string.Concat("""
    {"id":"0198c0de-0000-7000-8000-000000000001","mode":"Rail","weight":12.5,"stops":[{"city":"Lyon","arrives":"2030-01-02"}],
    "parcels":[{"width":2,"height":3}],"readings":[1,null],"grid":[[1,2],[3]],"modes":["Road"],"tags":["a"],"rates":{"eur":[1.5]},
    "limits":{"day":4},"payment":{"kind":"card","number":"4111111111111111"},"return":null,"note":null}
    """.Split('\n'));
var shipment = shipments.ParseJson(json).Value;
var patched = shipments.PatchJson(shipment, """{ "weight": "7,5", "note": "fragile", "limits": { "day": null } }""").Value;
var broken = shipments.PatchJson(
    shipment, """{ "mode": "air", "weight": 101, "stops": [{ "city": " " }, null], "parcels": [{ "width": 0, "height": 1 }], "readings": [-1] }""");

(string What, string Actual, string Expected)[] checks =
[
    ("round trip", shipments.ToJson(shipment), json),
    ("patch", $"{patched.Weight} {patched.Note} {patched.Limits.Count} {patched.Id == shipment.Id}", "7.5 fragile 0 True"),
    ("report", broken.Keys(),
        "mode:invalid_format weight:at_most stops[0].city:not_blank stops[0].arrives:required stops[1]:required parcels[0].width:greater_than readings[0]:at_least"),
    ("nullability",
        shipments.Validate(shipment with { Tags = [null!], Rates = null! }).Keys(),
        "tags[0]:required rates:required"),
    ("message", broken.Messages[1], "weight must be at most 100."),
    ("form", $"{stops.ParseForm([new("City", " Metz "), new("arrives", "4 Mar 2030")]).Value.City}", "Metz"),
    ("JSON Schema", $"{sizes.ToJsonSchema().Schema["properties"]?["width"]?["exclusiveMinimum"]}", "0"),
    .. Feeds.Checks(),
];
foreach (var (what, actual, expected) in checks)
{
    Console.WriteLine(actual == expected ? $"ok: {what}" : $"WRONG: {what}\n  expected {expected}\n  got      {actual}");
}

Console.WriteLine(RuntimeFeature.IsDynamicCodeSupported ? "Ran under the JIT." : "Ran as Native AOT.");
return checks.All(check => check.Actual == check.Expected) ? 0 : 1;

internal enum Mode
{
    Road,
    Rail,
}

internal readonly record struct Size(int Width, int Height);

internal sealed record Stop(string City, DateOnly Arrives);

internal abstract record Payment;

internal sealed record Card(string Number) : Payment;

internal sealed record Shipment(
    Guid Id,
    Mode? Mode,
    decimal? Weight,
    IReadOnlyList<Stop> Stops,
    ImmutableArray<Size> Parcels,
    List<int?> Readings,
    IReadOnlyList<IReadOnlyList<long>> Grid,
    HashSet<Mode> Modes,
    ImmutableList<string> Tags,
    IReadOnlyDictionary<string, decimal[]> Rates,
    ImmutableDictionary<string, int> Limits,
    Payment Payment,
    Shipment? Return)
{
    public string? Note { get; init; }
}
