using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

public class SwashbuckleTests
{
    [Test]
    public async Task Bodies_queries_and_the_400_are_shown_with_no_setup([Values("minimal", "api")] string prefix)
    {
        var paths = (await DocumentAsync(services => services.AddSwaggerGen()))["paths"];
        var post = paths[$"/{prefix}/json"]["post"];

        ((string)post["requestBody"]["content"][AppJson]["schema"]["$ref"]).ShouldBe("#/components/schemas/Member");
        Keys(post["responses"]).ShouldBe(["200", "400", "413", "415"]);
        Keys(post["responses"]["400"]["content"]).ShouldBe(["application/problem+json"]);
        Keys(paths[$"/{prefix}/patch"]["patch"]["requestBody"]["content"]).ShouldBe([Patch, AppJson]);
        Keys(paths[$"/{prefix}/form"]["post"]["requestBody"]["content"][Form]["schema"]["properties"])
            .ShouldBe(["name", "age", "pin"]);
        paths[$"/{prefix}/query"]["get"]["parameters"].AsArray().Select(one => $"{one["name"]} {one["required"]}")
            .ShouldBe(["name true", "age true", "pin "]);
        Keys(paths[$"/{prefix}/bound"]["post"]["responses"]).ShouldBe(["200", "400"]);
    }

    [Test]
    public async Task A_document_filter_adds_the_names_and_rules_of_the_schemas()
    {
        var document = await DocumentAsync(services =>
        {
            // begin-snippet: web-swashbuckle
            services.AddSwaggerGen(swagger => swagger.DocumentFilter<SchemasFilter>());
            // end-snippet
        });
        var components = document["components"]["schemas"];
        var save = document["paths"]["/drawings/{id}"]["put"];

        OpenApiTests.ShouldBeValid(document.ToString());
        ((string)document["paths"]["/api/json"]["post"]["requestBody"]["content"][AppJson]["schema"]["$ref"])
            .ShouldBe("#/components/schemas/MemberInput");
        ((int)components["MemberInput"]["properties"]["name"]["maxLength"]).ShouldBe(10);
        save["responses"]["200"]["content"][AppJson].ToJsonString().ShouldContain("DrawingOutput");
        save["responses"]["400"]["content"].ToJsonString().ShouldContain("AttestProblem");
        components["Drawing"].ShouldBeNull();
    }

    private static IEnumerable<string> Keys(JsonNode node) => node.AsObject().Select(entry => entry.Key);

    private static async Task<JsonNode> DocumentAsync(Action<IServiceCollection> addSwagger)
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                EndpointTests.Map(app);
                app.MapDrawings();
                app.MapSwagger();
            },
            services =>
            {
                services.AddDrawings().AddEndpointsApiExplorer().AddRequestDecompression().AddControllers();
                addSwagger(services);
            });
        var reply = await site.Client.AskAsync("GET /swagger/v1/swagger.json");
        site.Errors.ShouldBeEmpty();
        return reply.Json;
    }

    // begin-snippet: web-swashbuckle-filter
    private sealed class SchemasFilter(IServiceProvider services) : IDocumentFilter
    {
        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
            swaggerDoc.ApplySchemas(context.ApiDescriptions, services);
    }
    // end-snippet
}
