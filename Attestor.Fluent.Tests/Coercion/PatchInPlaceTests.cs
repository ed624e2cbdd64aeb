using System.ComponentModel;
using System.Text;
using System.Text.Json;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class PatchInPlaceTests
{
    private static readonly EntitySchema<Room> Rooms = EntitySchema<Room>.Attribute(x => x.Seats).AtLeast(1).Build();

    private static readonly EntitySchema<Site> Sites = EntitySchema<Site>
        .Attribute(x => x.Name).Trim().NotBlank()
        .Attribute(x => x.Hall).Follow(Rooms)
        .Attribute(x => x.Rooms).Each(Rooms)
        .Attribute(x => x.Point).Follow(EntitySchema<Point>.Attribute(x => x.X).Attribute(x => x.Y).Build())
        .Attribute(x => x.Tags)
        .Build();

    [Test]
    public void A_valid_patch_changes_the_objects_that_it_merges_into()
    {
        var site = new Site();
        var (hall, rooms, blue, tags) = (site.Hall, site.Rooms, site.Rooms["blue"], site.Tags);

        var report = Sites.PatchJsonInPlace(site, Quoted(
            "{'name':' B ','hall':{'seats':2},'rooms':{'blue':{'seats':3},'red':null,'new':{'seats':4}},'point':{'y':5},'tags':['x']}"));

        object[] now = [report.Value, site.Hall, site.Rooms, site.Rooms["blue"], site.Tags];
        now.ShouldBe([site, hall, rooms, blue, tags], ReferenceEqualityComparer.Instance);
        Sites.ToJson(site).ShouldBe(Quoted(
            "{'name':'B','hall':{'seats':2},'rooms':{'blue':{'seats':3},'new':{'seats':4}},'point':{'x':1,'y':5},'tags':['x']}"));
    }

    [TestCase("{'hall':{'seats':2},'rooms':{'red':null},'tags':['x'],'name':' '}", "name:not_blank")]
    [TestCase("{'name':'B','hall':{'seats':2},'rooms':{'blue':{'seats':'x'}}}", "rooms.blue.seats:invalid_format")]
    [TestCase("{'name':'B','hall':{'seats':2}", ":malformed")]
    public void Any_other_changes_nothing_and_tells_nobody(string patch, string expected)
    {
        var site = new Site();
        List<string> told = [];
        site.PropertyChanged += (_, change) => told.Add(change.PropertyName);

        Sites.PatchJsonInPlace(site, Quoted(patch)).ShouldFind(expected);

        Sites.ToJson(site).ShouldBe(Sites.ToJson(new()));
        told.ShouldBeEmpty();
    }

    [Test]
    public async Task Every_source_patches_in_place_and_the_entity_tells_of_it_once()
    {
        const string Json = """{"name":"B"}""";
        var bytes = Encoding.UTF8.GetBytes(Json);
        Func<Site, Task<Report<Site>>>[] calls =
        [
            site => Task.FromResult(Sites.PatchInPlace(site, Map(("name", "B")))),
            site => Task.FromResult(Sites.PatchJsonInPlace(site, bytes)),
            site => Task.FromResult(Sites.PatchJsonInPlace(site, JsonElement.Parse(Json))),
            site => Task.FromResult(Sites.PatchJsonInPlace(site, new MemoryStream(bytes))),
            site => Sites.PatchInPlaceAsync(site, Map(("name", "B"))),
            site => Sites.PatchJsonInPlaceAsync(site, Json),
            site => Sites.PatchJsonInPlaceAsync(site, bytes),
            site => Sites.PatchJsonInPlaceAsync(site, JsonElement.Parse(Json)),
            site => Sites.PatchJsonInPlaceAsync(site, new MemoryStream(bytes)),
            site => new MergePatch<Site>(Sites, bytes).ApplyInPlaceAsync(site),
        ];

        foreach (var call in calls)
        {
            var site = new Site();
            List<object> senders = [];
            site.PropertyChanged += (sender, _) => senders.Add(sender);

            (await call(site)).Value.ShouldBeSameAs(site);

            (site.Name, site.Changes).ShouldBe(("B", 1));
            senders.ShouldBe([site]);
        }
    }

    [Test]
    public void A_copy_listens_to_itself_and_is_heard_by_nobody_else()
    {
        var site = new Site();
        var heard = 0;
        site.PropertyChanged += (_, _) => heard++;

        var copy = Sites.Merge(site, "{'name':'B'}").Value;

        (copy.Changes, site.Changes, heard).ShouldBe((1, 0, 0));
    }

    [Test]
    public void An_attribute_that_cannot_be_set_is_a_mistake_whatever_the_patch() => ShouldBeMistake(
        () => EntitySchema<Point>.Attribute(x => x.X).Attribute(x => x.Y).Build().PatchJsonInPlace(new(1, 2), "{}"),
        "Point.X",
        "CreateOnly()");

    private sealed record Point(int X, int Y);

    private sealed class Room
    {
        public int Seats { get; set; } = 1;
    }

    private sealed class Site : INotifyPropertyChanged
    {
        public Site() => PropertyChanged += (_, _) => Changes++;

        public event PropertyChangedEventHandler PropertyChanged;

        public int Changes { get; private set; }

        public string Name
        {
            get;
            set
            {
                field = value;
                PropertyChanged?.Invoke(this, new(nameof(Name)));
            }
        } = "A";

        public Room Hall { get; set; } = new();

        public Dictionary<string, Room> Rooms { get; set; } = new() { ["blue"] = new(), ["red"] = new() };

        public Point Point { get; set; } = new(1, 2);

        public List<string> Tags { get; } = [];
    }
}
