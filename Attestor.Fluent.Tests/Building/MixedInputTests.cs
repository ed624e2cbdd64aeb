using System.Text;

namespace Attestor.Fluent.Tests.Building;

public class MixedInputTests
{
    private static readonly EntitySchema<Item> Items = EntitySchema<Item>
        .Attribute(x => x.Id).Alias("number")
        .Attribute(x => x.Size).Named("page[size]")
        .Attribute(x => x.Note)
        .Attribute(x => x.Source)
        .Build();

    [TestCase("ID", "id")]
    [TestCase("Number[0].x", "id")]
    [TestCase("page[size]", "page[size]")]
    [TestCase("page", null)]
    [TestCase("", null)]
    public void A_key_leads_to_a_name(string key, string name) => Items.NameOf(key).ShouldBe(name);

    [Test]
    public async Task Fields_attachments_and_JSON_make_one_entity()
    {
        var source = new Uri("urn:a");
        var input = Mixed("""{"number":9,"note":"Hi"}""", ("id", "7"), ("page[size]", "20"));

        var report = await Items.ParseMixedAsync(new()
        {
            Fields = input.Fields,
            Attachments = [new("source", source)],
            Json = input.Json,
            NotFromJson = input.NotFromJson,
        });

        report.Value.ShouldBe(new() { Id = 7, Size = 20, Note = "Hi", Source = source });
    }

    [Test]
    public async Task Exact_still_holds_for_the_JSON() =>
        (await Items.ParseMixedAsync(Mixed("""{"page[size]":"20"}""", ("id", "7")), new() { Exact = true }))
            .Violations.Select(violation => violation.Pointer).ShouldBe(["/page[size]"]);

    [Test]
    public async Task A_patch_in_place_leaves_what_the_JSON_cannot_give()
    {
        var item = new Item { Id = 7, Note = "Old" };

        await Items.PatchMixedInPlaceAsync(item, Mixed("""{"id":9,"note":null}""", ("page[size]", "5")));

        item.ShouldBe(new() { Id = 7, Size = 5 });
    }

    [Test]
    public async Task A_discriminator_can_come_from_either_part()
    {
        var shapes = EntitySchema<Shape>.Define()
            .Discriminator("kind")
            .Case("circle", EntitySchema<Circle>.Attribute(x => x.Id).Attribute(x => x.R).Build())
            .Build();

        shapes.NameOf("Kind").ShouldBe("kind");
        (await shapes.ParseMixedAsync(Mixed("""{"kind":"circle","r":2,"id":9}""", ("id", "7")))).Value
            .ShouldBe(new Circle(7, 2));
        (await shapes.ParseMixedAsync(Mixed("""{"r":2}""", ("id", "7"), ("kind", "circle")))).Value
            .ShouldBe(new Circle(7, 2));
    }

    [TestCase("circle.r")]
    [TestCase("id.x")]
    public async Task A_key_of_the_JSON_is_no_path(string key)
    {
        var circles = EntitySchema<Circle>.Attribute(x => x.Id).Attribute(x => x.R).Build();
        var badges = EntitySchema<Badge>.Attribute(x => x.Id).Attribute(x => x.Circle).Follow(circles).Build();
        var shapes = EntitySchema<Shape>.Define().Discriminator("kind").Case("badge", badges).Build();
        var strict = new AttestOptions { RejectUnknownKeys = true };
        var plain = Mixed($$"""{"{{key}}":2}""", ("id", "7"));
        var tagged = Mixed($$"""{"kind":"badge","{{key}}":2}""", ("id", "7"));

        (await badges.ParseMixedAsync(plain)).Value.ShouldBe(new(7, null));
        (await shapes.ParseMixedAsync(tagged)).Value.ShouldBe(new Badge(7, null));
        (await badges.ParseMixedAsync(plain, strict)).Violations.Select(found => (found.Pointer, found.Key))
            .ShouldBe([($"/{key}", "unknown_key")]);
    }

    private static MixedInput Mixed(string json, params (string Key, string Value)[] fields) => new()
    {
        Json = Encoding.UTF8.GetBytes(json),
        Fields = [.. fields.Select(field => KeyValuePair.Create(field.Key, field.Value))],
        NotFromJson = ["id"],
    };

    private sealed record Item
    {
        public int Id { get; set; }

        public int? Size { get; set; }

        public string? Note { get; set; }

        public Uri? Source { get; set; }
    }

    private abstract record Shape;

    private sealed record Circle(int Id, int R) : Shape;

    private sealed record Badge(int Id, Circle? Circle) : Shape;
}
