using System.Text;
using System.Text.Json;
using Attestor.Fluent.Tests.JsonSchema;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class ListRootTests
{
    private static readonly EntitySchema<Item> Items = EntitySchema<Item>
        .Attribute(x => x.Sku).NotBlank()
        .Attribute(x => x.Count).Default(1).AtLeast(1)
        .Contexts("strict")
        .Build();

    private static readonly ListSchema<IReadOnlyList<Item>> List = Items.AsList();

    private static readonly string Json = Quoted("[{'sku':'A','count':2},{'sku':'B','count':1}]");

    private static readonly Item[] Expected = [new("A", 2), new("B", 1)];

    [Test]
    public async Task Every_source_gives_the_list()
    {
        var bytes = Encoding.UTF8.GetBytes(Json);
        Report<IReadOnlyList<Item>>[] reports =
        [
            List.ParseJson(Json),
            List.ParseJson(bytes),
            List.ParseJson(JsonElement.Parse(Json)),
            List.ParseJson(new MemoryStream(bytes)),
            await List.ParseJsonAsync(new PieceStream(Json)),
            List.Parse(List.Serialize(Expected)),
            List.ParseForm(Form("[1][sku]=B&[0].sku=A&[0].count=2&token=x")),
        ];

        reports.ShouldAllBe(report => report.Value.SequenceEqual(Expected));
        List.ToJson(Expected).ShouldBe(Json);
    }

    [TestCase("[]", "")]
    [TestCase("[{'sku':'A'},{'sku':' ','count':'x'},null,{'sku':'B','count':0}]",
        "[1].sku:not_blank [1].count:invalid_format [2]:required [3].count:at_least")]
    [TestCase("{'sku':'A'}", ":invalid_format")]
    [TestCase("null", ":required")]
    [TestCase("[{", ":malformed")]
    public void Paths_begin_with_an_index(string json, string faults) =>
        List.ParseJson(Quoted(json)).ShouldFind(faults);

    [Test]
    public void Rules_on_the_list_run_beside_those_of_its_items()
    {
        var pair = Items.AsList(Policy.For<List<Item>>().MaxCount(1));

        pair.ParseJson(Quoted("[{'sku':'A'},{}]")).ShouldFind(":max_count [1].sku:required");
        pair.Validate([null]).ShouldFind("[0]:required");
        pair.ParseForm(Form("sku=A")).ShouldFind(":invalid_format");
        pair.ParseJson(Quoted("[{}]")).Violations[0].Pointer.ShouldBe("/0/sku");
    }

    [Test]
    public async Task It_has_the_options_contexts_and_asynchronous_rules_of_its_items()
    {
        var slow = EntitySchema<Item>.Attribute(x => x.Count).Attribute(x => x.Sku)
            .Follow(Policy.OfAsync<string>((sku, _) => Task.FromResult(sku == "A"), "known"))
            .Build()
            .AsList();

        Items.WithOptions(Rejecting).AsList().ParseJson(Quoted("[{'sku':'A','x':1}]")).ShouldFind("[0].x:unknown_key");
        List.ParseJson(Json, new() { MaxItems = 1 }).ShouldFind(":too_large");
        (await slow.ParseJsonAsync(Json)).ShouldFind("[1].sku:known");
        ShouldBeMistake(() => slow.ParseJson(Json), "asynchronous");
        ShouldBeMistake(() => List.ParseJson(Json, "lax"), "lax");
    }

    [Test]
    public void It_is_exported_as_an_array()
    {
        var referee = new Referee(Items.AsList(Policy.For<Item[]>().MinCount(1)).ToJsonSchema());
        string[] refused = ["[]", "[null]", "[{}]", "{}", "null"];

        referee.Accepts(Json).ShouldBeTrue();
        refused.Where(referee.Accepts).ShouldBeEmpty();
    }

    private sealed record Item(string Sku, int Count);
}
