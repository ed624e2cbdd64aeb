using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

[TestFixture("minimal")]
[TestFixture("api")]
public class WholeRequestTests(string prefix)
{
    private const string Ann = """{"name":"Ann","age":7}""";
    private Site site;

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(Map, services => services
        .AddAttestor(schemas => schemas.Add(Edit.Schema).Add(Lookup.Schema), new() { RejectUnknownKeys = true })
        .AddOpenApi()
        .AddOnly<Actions>());

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TearDown]
    public void Nothing_was_logged_as_an_error() => site.Errors.ShouldBeEmpty();

    [Test]
    public async Task Each_attribute_comes_from_its_own_source()
    {
        var reply = await Ask(
            "PUT 7?tags=a&tags=b&other=1", Body("""{"text":"Hi"}"""), ("X-Tenant", "north"), ("X-Flags", "1, 2"));

        reply.ShouldBeOk("7 a+b north 1+2 Hi");
    }

    [TestCase("""{"text":"Hi","id":9,"tenant":"south","tags":["x"]}""")]
    [TestCase("""{"text":"Hi","ID":9,"_id":9,"\u0069d":9,"Ten-ant":"south","org":"south"}""")]
    [TestCase("""{/* note */"tenant":"south","text":"Hi",}""")]
    public async Task A_body_cannot_give_what_has_another_source(string json)
    {
        (await Ask("PUT 7?id=8&tenant=west", Body(json))).ShouldBeOk("7    Hi");
        (await Ask("PUT 7", Body(Encoding.Unicode.GetBytes(json), AppJson))).ShouldBeOk("7    Hi");
        (await Ask("PATCH 7", Body(json))).ShouldBeOk("7  east  Hi");
    }

    [TestCase("id[]")]
    [TestCase("tags[0]")]
    [TestCase("tags.0")]
    public async Task Nor_by_a_key_that_looks_like_a_path(string key) =>
        (await Ask("PUT 7", Body($$"""{"text":"Hi","{{key}}":9}"""))).ShouldBeProblem(400, $"/{key}:unknown_key");

    [Test]
    public async Task A_form_or_a_query_string_cannot_either()
    {
        (await Ask("POST 7?tags=a", Body("text=Hi&ID=9&org=south&tags=x", Form))).ShouldBeOk("7 a   Hi");
        (await Ask("GET 7?text=Hi&id=9&tenant=south&tags=a")).ShouldBeOk("7 a   Hi");
    }

    [Test]
    public async Task The_failures_of_all_sources_come_in_one_reply() =>
        (await Ask("PUT 0?text=Hi", Body("""{"x":1}"""), ("X-Flags", "1, two"))).ShouldBeProblem(
            400, "/id:greater_than", "/flags/1:invalid_format", "/text:required", "/x:unknown_key");

    [TestCase("", ":malformed")]
    [TestCase("{\"text\":", ":malformed")]
    [TestCase("{\"text\":\"Hi\"} x", ":malformed")]
    [TestCase("[]", ":invalid_format")]
    [TestCase("null", ":required")]
    public async Task A_broken_body_is_a_400_beside_other_sources_too(string json, string violation) =>
        (await Ask("PUT 7", Body(json))).ShouldBeProblem(400, violation);

    [Test]
    public async Task A_body_without_end_of_nesting_is_too_deep() =>
        (await Ask("PUT 7", Body("{\"id\":" + new string('[', 100_000)))).ShouldBeProblem(400, ":too_deep");

    [Test]
    public async Task An_entity_with_no_attribute_in_the_body_needs_none() =>
        (await Ask("GET orders/5")).ShouldBeOk("5");

    [Test]
    public async Task A_list_is_a_body()
    {
        (await Ask("POST list", Body($"[{Ann},{Ann}]"))).ShouldBeOk("2");
        (await Ask("POST list", Body($$"""[{{Ann}},{"name":"root","age":7},null]""")))
            .ShouldBeProblem(400, "/1/name:taken", "/2:required");
        (await Ask("POST list", Body(Ann))).ShouldBeProblem(400, ":invalid_format");
        (await Ask("POST adults", Body($"[{Ann}]"))).ShouldBeProblem(400, "/0/age:at_least");
    }

    [Test]
    public async Task An_optional_body_is_null_when_left_out_and_validated_when_given()
    {
        (await Ask("POST optional")).ShouldBeOk("none");
        (await Ask("POST optional", Body(""))).ShouldBeOk("none");
        (await Ask("POST optional", Body(" null"))).ShouldBeOk("none");
        (await Ask("POST optional", Body(Ann))).ShouldBeOk("Ann 7");
        (await Ask("POST optional", Body("{}"))).ShouldBeProblem(400, "/name:required", "/age:required");
        (await Ask("POST optional", Body(Ann, "text/plain"))).ShouldBeProblem(415);
    }

    [Test]
    public async Task The_document_shows_each_attribute_where_it_is_read()
    {
        var document = (await site.Client.AskAsync("GET /openapi/v1.json")).Json;
        var paths = document["paths"];
        var put = paths[$"/{prefix}/{{id}}"]["put"];

        OpenApiTests.ShouldBeValid(document.ToString());
        put["parameters"].AsArray().Select(one => $"{one["in"]} {one["name"]} {one["required"]}")
            .ShouldBe(["path id true", "query tags ", "header X-Tenant ", "header X-Flags "]);
        ((int)put["parameters"][0]["schema"]["exclusiveMinimum"]).ShouldBe(0);
        document["components"]["schemas"]["EditInput"]["required"].ToJsonString().ShouldBe("""["text"]""");
        paths[$"/{prefix}/orders/{{orderId}}"]["get"]["requestBody"].ShouldBeNull();
        paths[$"/{prefix}/optional"]["post"]["requestBody"]["required"].ShouldBeNull();
        paths[$"/{prefix}/list"]["post"]["requestBody"]["content"][AppJson]["schema"].ToJsonString()
            .ShouldBe("""{"type":"array","items":{"$ref":"#/components/schemas/MemberInput"}}""");
    }

    [Test]
    public async Task A_route_that_lacks_a_required_value_fails_at_start_up()
    {
        var error = await Should.ThrowAsync<SchemaException>(() => Site.StartAsync(
            app => app.MapPut("/{key}", (Valid<Edit> edit) => ""),
            services => services.AddAttestor(schemas => schemas.Add(Edit.Schema))));

        error.Message.ShouldEndWith("The route has no value for id, which is FromRoute(). Add {id} to it.");
    }

    private static async Task<string> PatchedAsync(MergePatch<Edit> patch) =>
        $"{(await patch.ApplyAsync(new(7, null, "east", null, "Old"))).Value}";

    private static void Map(WebApplication app)
    {
        app.MapControllers();
        app.MapOpenApi();
        var group = app.MapGroup("minimal").DisableAntiforgery();
        group.MapPut("{id:long}", (Valid<Edit> edit) => $"{edit.Value}");
        group.MapPost("{id:long}", (ValidForm<Edit> edit) => $"{edit.Value}");
        group.MapGet("{id:long}", (ValidQuery<Edit> edit) => $"{edit.Value}");
        group.MapPatch("{id:long}", PatchedAsync);
        group.MapGet("orders/{orderId}", (Valid<Lookup> lookup) => $"{lookup.Value.Number}");
        group.MapPost("list", (Valid<List<Member>> members) => $"{members.Value.Count}");
        group.MapPost("adults", (Valid<Member[]> members) => "").WithAttestContext("adult");
        group.MapPost("optional", (Valid<Member>? member) => $"{(object)member?.Value ?? "none"}");
    }

    private Task<Reply> Ask(string line, HttpContent body = null, params (string, string)[] headers) =>
        site.Client.AskAsync(line.Replace(" ", $" /{prefix}/"), body, headers);

    public sealed record Edit(long Id, List<string>? Tags, string? Tenant, int[]? Flags, string Text)
    {
        public static EntitySchema<Edit> Schema { get; } = EntitySchema<Edit>
            .Attribute(x => x.Id).FromRoute().GreaterThan(0)
            .Attribute(x => x.Tags).FromQuery()
            .Attribute(x => x.Tenant).FromHeader("X-Tenant").Alias("org")
            .Attribute(x => x.Flags).FromHeader("X-Flags")
            .Attribute(x => x.Text)
            .Build();

        public override string ToString() =>
            $"{Id} {string.Join('+', Tags ?? [])} {Tenant} {string.Join('+', Flags ?? [])} {Text}";
    }

    public sealed record Lookup(int Number)
    {
        public static EntitySchema<Lookup> Schema { get; } =
            EntitySchema<Lookup>.Attribute(x => x.Number).FromRoute("orderId").Build();
    }

    [ApiController]
    [Route("api")]
    public sealed class Actions : ControllerBase
    {
        [HttpPut("{id:long}")]
        public IActionResult Put(Valid<Edit> edit) => Content($"{edit.Value}");

        [HttpPost("{id:long}")]
        public IActionResult Post(ValidForm<Edit> edit) => Content($"{edit.Value}");

        [HttpGet("{id:long}")]
        public IActionResult Get(ValidQuery<Edit> edit) => Content($"{edit.Value}");

        [HttpPatch("{id:long}")]
        public async Task<IActionResult> Change(MergePatch<Edit> patch) => Content(await PatchedAsync(patch));

        [HttpGet("orders/{orderId}")]
        public IActionResult Order(Valid<Lookup> lookup) => Content($"{lookup.Value.Number}");

        [HttpPost("list")]
        public IActionResult Many(Valid<IReadOnlyList<Member>> members) => Content($"{members.Value.Count}");

        [HttpPost("adults")]
        [AttestContext("adult")]
        public IActionResult Adults(Valid<ImmutableArray<Member>> members) => Content($"{members.Value.Length}");

        [HttpPost("optional")]
        public IActionResult Maybe(Valid<Member>? member) => Content($"{(object)member?.Value ?? "none"}");
    }
}
