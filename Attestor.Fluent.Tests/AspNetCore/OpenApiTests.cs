using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

public class OpenApiTests
{
    private Site site;
    private JsonNode document;

    [OneTimeSetUp]
    public async Task Start()
    {
        site = await Site.StartAsync(
            app =>
            {
                EndpointTests.Map(app);
                app.MapOpenApi();
                app.MapPost("basket", (Valid<Basket> basket) => basket.Value);
                app.MapPatch("basket", (MergePatch<Basket> basket) => "");
                app.MapPost("crate", (Valid<Crate> crate) => "");
                app.MapPost("upload", (ValidForm<Member> member, IFormFile photo) => "").DisableAntiforgery();
                app.MapGet("plain", () => "");
            },
            services => services
                .AddAttestor(schemas => schemas.Add(Crate.Schema))
                .AddRequestDecompression()
                .AddOpenApi()
                .AddOpenApi("old", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0)
                .AddControllers());
        var reply = await site.Client.AskAsync("GET /openapi/v1.json");
        site.Errors.ShouldBeEmpty();
        document = reply.Json;
    }

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TestCase("v1")]
    [TestCase("old")]
    public async Task The_document_is_valid_and_the_same_each_time(string name)
    {
        var text = (await site.Client.AskAsync($"GET /openapi/{name}.json")).Text;

        ShouldBeValid(text);
        text.ShouldNotContain("ValidOf");
        (await site.Client.AskAsync($"GET /openapi/{name}.json")).Text.ShouldBe(text);
    }

    [TestCase("/minimal/json", """{"name":"Ann","age":7}""", true)]
    [TestCase("/minimal/json", """{"name":"A","age":7}""", false)]
    [TestCase("/minimal/adult", """{"name":"Ann","age":7}""", false)]
    [TestCase("/api/json", """{"name":"Ann","age":7}""", true)]
    [TestCase("/api/json", """{"name":"Ann"}""", false)]
    [TestCase("/api/adult", """{"name":"Ann","age":7}""", false)]
    [TestCase("/basket", """{"lines":[],"gift":{"lines":[{"sku":"a","count":1}],"gift":null}}""", true)]
    [TestCase("/basket", """{"lines":[],"gift":{"lines":[],"gift":{"lines":[{"sku":"a","count":0}]}}}""", false)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"1"}}""", true)]
    [TestCase("/crate", """{"const":3,"line":{"sku":"1"}}""", false)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"ab"}}""", false)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"1"},"mark":null}""", true)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"1"},"mark":" "}""", true)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"1"},"mark":"abc"}""", true)]
    [TestCase("/crate", """{"const":2,"line":{"sku":"1"},"mark":"a"}""", false)]
    public async Task The_documented_body_agrees_with_the_endpoint(string path, string body, bool isValid)
    {
        Accepts(document["paths"][path]["post"]["requestBody"]["content"][AppJson]["schema"], body).ShouldBe(isValid);
        (await site.Client.AskAsync($"POST {path}", Body(body))).Status.ShouldBe(isValid ? 200 : 400);
    }

    [TestCase("minimal")]
    [TestCase("api")]
    public async Task Queries_forms_patches_and_problems_are_described(string prefix)
    {
        var paths = document["paths"];
        var patch = paths[$"/{prefix}/patch"]["patch"];

        paths[$"/{prefix}/query"]["get"]["parameters"].AsArray().Select(parameter => $"{parameter["name"]} {parameter["required"]} {parameter["schema"]["maximum"]}")
            .ShouldBe(["name true ", "age true 150", "pin  9999"]);
        Keys(paths[$"/{prefix}/form"]["post"]["requestBody"]["content"]).ShouldBe([Form, "multipart/form-data"]);
        Accepts(patch["requestBody"]["content"][Patch]["schema"], """{"age":18}""").ShouldBeTrue();
        Accepts(patch["requestBody"]["content"][Patch]["schema"], """{"age":17}""").ShouldBeFalse();
        Keys(patch["responses"]).ShouldBe(["200", "400", "413", "415"]);
        Accepts(
            paths[$"/{prefix}/bound"]["post"]["responses"]["400"]["content"]["application/problem+json"]["schema"],
            (await site.Client.AskAsync($"POST /{prefix}/json", Body("{}"))).Text).ShouldBeTrue();
    }

    [Test]
    public void What_the_framework_describes_is_kept()
    {
        var upload = document["paths"]["/upload"]["post"]["requestBody"]["content"];

        Keys(upload).ShouldBe(["multipart/form-data"]);
        Keys(upload["multipart/form-data"]["schema"]["properties"]).ShouldBe(["name", "age", "pin", "photo"]);
        Keys(document["paths"]["/plain"]["get"]["responses"]).ShouldBe(["200"]);
        document["components"]["schemas"]["Basket"].ToJsonString().ShouldNotContain("maxItems");
    }

    internal static void ShouldBeValid(string text)
    {
        var root = JsonNode.Parse(text);
        var references = System.Text.RegularExpressions.Regex.Matches(text, "\"\\$ref\": \"#/([^\"]*)\"").Select(match => match.Groups[1].Value).ToList();

        OpenApiDocument.Parse(text, "json").Diagnostic.Errors.ShouldBeEmpty();
        references.ShouldNotBeEmpty();
        references.Where(path => path.Split('/').Aggregate(root, (node, step) => node?[step]) is null).ShouldBeEmpty();
    }

    private static IEnumerable<string> Keys(JsonNode node) => node.AsObject().Select(entry => entry.Key);

    private bool Accepts(JsonNode schema, string json)
    {
        var whole = new JsonObject { ["allOf"] = new JsonArray(schema.DeepClone()), ["$defs"] = document["components"]["schemas"].DeepClone() };
        return global::Json.Schema.JsonSchema.FromText(whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/"), new() { SchemaRegistry = new() })
            .Evaluate(JsonElement.Parse(json)).IsValid;
    }

    /// <summary>Has a key that is also a keyword, and a schema of <see cref="Line"/> other than the basket's.</summary>
    private sealed record Crate(int Const, Line Line, string? Mark)
    {
        public static EntitySchema<Crate> Schema { get; } = EntitySchema<Crate>
            .Attribute(x => x.Const).EqualTo(2)
            .Attribute(x => x.Mark).MinLength(3).UnlessBlank()
            .Attribute(x => x.Line).Label("Contents").Follow(EntitySchema<Line>.Attribute(x => x.Sku).MaxLength(1).Attribute(x => x.Count).Build())
            .Build();
    }
}
