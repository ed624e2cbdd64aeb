using System.Net;
using System.Numerics;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

public class ReplyTests
{
    private const string Json = """{"address":"10.0.0.1","role":"Backup","bytes":18446744073709551616}""";

    private static readonly Host Backup =
        new(IPAddress.Parse("10.0.0.1"), Role.Backup, BigInteger.Pow(2, 64), "hunter2");

    private static readonly EntitySchema<Host> Hosts = EntitySchema<Host>
        .Attribute(x => x.Address)
        .Attribute(x => x.Role)
        .Attribute(x => x.Traffic).Named("bytes")
        .Attribute(x => x.Password).WriteOnly()
        .Build();

    private static readonly EntitySchema<Circle> Circles = EntitySchema<Circle>.Attribute(x => x.R).Build();

    private static readonly EntitySchema<Pet> Pets = EntitySchema<Pet>.Attribute(x => x.Name).Build();

    private Site site;

    public enum Role
    {
        Main,
        Backup,
    }

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(Map, services => services
        .AddAttestor(schemas => schemas
            .Add(Hosts)
            .Add(Circles)
            .Add(EntitySchema<Shape>.Define().Discriminator("kind").Case("circle", Circles).Build())
            .Add(Pets)
            .Infer<Strict>()
            .Add(EntitySchema<Dog>.Define().Include(Pets).Attribute(x => x.Chip).WriteOnly().Build())
            .Add(EntitySchema<Point>.Attribute(x => x.X).Named("left").Build()))
        .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true)
        .AddOpenApi()
        .AddOnly<Actions>());

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TearDown]
    public void Nothing_was_logged_as_an_error() => site.Errors.ShouldBeEmpty();

    [TestCase("one", Json)]
    [TestCase("result", Json)]
    [TestCase("proxy", Json)]
    [TestCase("api/one", Json)]
    [TestCase("list", $"[{Json},null]")]
    [TestCase("stream", $"[{Json}]")]
    [TestCase("page", $$"""{"items":[{{Json}}],"byName":{"a":{{Json}}},"first":null}""")]
    [TestCase("api/page", $$"""{"items":[{{Json}}],"byName":{"a":{{Json}}},"first":null}""")]
    [TestCase("anonymous", $$"""{"host":{{Json}}}""")]
    [TestCase("struct", """[{"left":1},null]""")]
    [TestCase("shape", """{"kind":"circle","r":2}""")]
    [TestCase("pet", """{"$type":"dog","name":"Rex"}""")]
    [TestCase("pets", """[{"name":"Tom"},{"$type":"dog","name":"Rex"}]""")]
    public async Task A_registered_type_is_written_by_its_schema_wherever_it_stands(string path, string json) =>
        (await site.Client.AskAsync($"GET /{path}")).ShouldBeOk(json);

    [Test]
    public async Task What_the_framework_binds_is_read_as_before()
    {
        (await site.Client.AskAsync("POST /member", Body("""{"fullName":"Ann","age":7,"pin":1}""")))
            .ShouldBeOk("""{"name":"Ann","age":7}""");
        (await site.Client.AskAsync("POST /member", Body("""{"fullName":"A"}""")))
            .ShouldBeProblem(400, "/fullName:length");
        (await site.Client.AskAsync("POST /pet", Body("""{"$type":"dog","name":"Rex","chip":5}"""))).ShouldBeOk("5");
    }

    [Test]
    public async Task A_type_may_tell_the_serializer_how_to_read_it()
    {
        (await site.Client.AskAsync("POST /strict", Body("""{"ids":[2]}"""))).ShouldBeOk("""{"ids":[1,2]}""");
        (await site.Client.AskAsync("POST /strict", Body("""{"other":2}"""))).Status.ShouldBe(400);
    }

    [Test]
    public async Task What_the_framework_cannot_read_is_reported_at_the_entity_that_holds_it()
    {
        var reply = await site.Client.AskAsync("POST /api/page", Body("""{"items":[{"role":[]}]}"""));

        reply.Json["errors"].AsObject().Select(error => error.Key).ShouldContain("$.items[0]");
    }

    [Test]
    public async Task The_document_describes_replies_by_the_output_of_their_schemas()
    {
        const string Output = """{"$ref":"#/components/schemas/HostOutput"}""";
        var document = (await site.Client.AskAsync("GET /openapi/v1.json")).Json;
        var components = document["components"]["schemas"];
        string ReplyOf(string path) =>
            document["paths"][path]["get"]["responses"]["200"]["content"][AppJson]["schema"].ToJsonString();

        OpenApiTests.ShouldBeValid(document.ToString());
        ReplyOf("/one").ShouldBe(Output);
        ReplyOf("/api/one").ShouldBe(Output);
        ReplyOf("/list").ShouldContain(Output);
        components["HostOutput"]["required"].ToJsonString().ShouldBe("""["address","role","bytes"]""");
        components["PageOfHost"]["properties"].AsObject()
            .ShouldAllBe(member => member.Value.ToJsonString(null).Contains(Output));
        components["Host"].ShouldBeNull();
        components["MemberBody"]["properties"].AsObject().Select(member => member.Key)
            .ShouldBe(["fullName", "age", "pin"]);
        ((string)components["MemberBody"]["properties"]["pin"]["format"]).ShouldBe("int32");
        components["BasketBody"]["properties"]["gift"].ToJsonString().ShouldContain("#/components/schemas/Basket");
    }

    [Test]
    public async Task Without_the_switch_the_serializer_writes_as_it_did()
    {
        await using var plain = await Site.StartAsync(app => app.MapGet("/", () => new Member("Ann", 7, 1)));

        (await plain.Client.AskAsync("GET /")).ShouldBeOk("""{"fullName":"Ann","age":7,"pin":1}""");
    }

    [Test]
    public async Task A_base_without_a_schema_cannot_have_a_derived_type_with_one()
    {
        var error = await Should.ThrowAsync<Exception>(() => Site.StartAsync(
            app => app.MapGet("/", Pet () => new Dog("Rex", 5)),
            services => services
                .AddAttestor(schemas => schemas.Add(EntitySchema<Dog>.Attribute(x => x.Name).Build()))
                .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true)));

        error.GetBaseException().Message.ShouldStartWith("Pet has a [JsonDerivedType]");
    }

    private static Page<Host> OnePage() => new([Backup], new() { ["a"] = Backup }, null);

    private static void Map(WebApplication app)
    {
        app.MapControllers();
        app.MapOpenApi();
        app.MapGet("one", () => Backup);
        app.MapGet("result", () => Results.Ok(Backup));
        app.MapGet("proxy", Host () => new HostProxy(Backup));
        app.MapGet("list", () => new List<Host> { Backup, null });
        app.MapGet("stream", () => new[] { Backup }.ToAsyncEnumerable());
        app.MapGet("page", () => TypedResults.Ok(OnePage()));
        app.MapGet("anonymous", () => new { Host = (object)Backup });
        app.MapGet("struct", () => new Point?[] { new(1), null });
        app.MapGet("shape", Shape () => new Circle(2));
        app.MapGet("pet", Pet () => new Dog("Rex", 5));
        app.MapGet("pets", () => new[] { new Pet("Tom"), new Dog("Rex", 5) });
        app.MapPost("pet", (Pet pet) => ((Dog)pet).Chip);
        app.MapPost("member", (Member member) => member).ValidateArguments();
        app.MapPost("strict", (Strict strict) => strict);
        app.MapPost("basket", (Basket basket) => basket);
    }

    public record Host(IPAddress Address, Role Role, BigInteger Traffic, string Password);

    public sealed record Page<T>(List<T> Items, Dictionary<string, T> ByName, T? First);

    [Route("api")]
    [ApiController]
    public sealed class Actions : ControllerBase
    {
        [HttpGet("one")]
        public ActionResult<Host> One() => Ok(Backup);

        [HttpGet("page")]
        public ActionResult<Page<Host>> Many() => Ok(OnePage());

        [HttpPost("page")]
        public ActionResult<int> Count(Page<Host> page) => Ok(page.Items.Count);
    }

    private sealed record HostProxy : Host
    {
        public HostProxy(Host host)
            : base(host)
        {
        }
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    [JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)]
    private sealed class Strict
    {
        public List<int> Ids { get; } = [1];
    }

    private record struct Point(int X);

    private abstract record Shape;

    private sealed record Circle(int R) : Shape;

    [JsonDerivedType(typeof(Dog), "dog")]
    private record Pet(string Name);

    private sealed record Dog(string Name, int Chip) : Pet(Name);
}
