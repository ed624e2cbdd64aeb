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
}
