using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Json.Schema;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>Inferred schemas of types with <c>[JsonDerivedType]</c>, in the document.</summary>
public class DerivedTypeTests
{
    private Site site;
    private JsonNode document;

    private JsonNode Components => document["components"]["schemas"];

    [OneTimeSetUp]
    public async Task Start()
    {
        site = await Site.StartAsync(
            app =>
            {
                app.MapOpenApi();
                app.MapPost("signals", (Valid<Signal> signal) => signal.Value);
                app.MapPost("animals", (Valid<Animal> animal) => animal.Value);
                app.MapPost("bound/signals", (Signal signal) => signal);
                app.MapPost("bound/animals", (Animal animal) => animal);
                app.MapPost("bound/pens", (Pen pen) => "");
            },
            services => services
                .AddAttestor(schemas => schemas.Infer<Signal>().Infer<Animal>())
                .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true)
                .AddOpenApi());
        var reply = await site.Client.AskAsync("GET /openapi/v1.json");
        site.Errors.ShouldBeEmpty();
        OpenApiTests.ShouldBeValid(reply.Text);
        document = reply.Json;
    }

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TestCase("/signals", """{"kind":1,"count":2}""")]
    [TestCase("/animals", """{"name":"Tom"}""")]
    [TestCase("/animals", """{"$type":"dog","name":"Rex","legs":3}""")]
    [TestCase("/bound/signals", """{"kind":2,"inner":{"kind":1,"count":2}}""")]
    [TestCase("/bound/animals", """{"name":"Tom"}""")]
    public async Task What_is_sent_and_what_comes_back_fit_the_document(string path, string json)
    {
        var operation = document["paths"][path]["post"];

        (await site.Client.AskAsync($"POST {path}", Body(json))).ShouldBeOk(json);
        Accepts(operation["requestBody"], json).ShouldBeTrue();
        Accepts(operation["responses"]["200"], json).ShouldBeTrue();
        Accepts(operation["requestBody"], "{}").ShouldBeFalse();
    }

    [TestCase("Input")]
    [TestCase("Output")]
    [TestCase("Body")]
    public void Subtypes_extend_a_base_whose_discriminator_is_a_number(string suffix)
    {
        var signal = Components[$"Signal{suffix}"];

        ((string)signal["properties"]["kind"]["type"]).ShouldBe("integer");
        ((string)signal["discriminator"]["mapping"]["1"]).ShouldBe($"#/components/schemas/Ping{suffix}");
        ((string)Components[$"Ping{suffix}"]["allOf"][0]["$ref"]).ShouldBe($"#/components/schemas/Signal{suffix}");
    }

    [Test]
    public void A_type_that_the_framework_binds_has_one_component_wherever_it_stands() =>
        Components.AsObject().Select(component => component.Key).Where(name => name.Contains("Body")).ShouldBe(
            ["AnimalBaseBody", "AnimalBody", "DogBody", "EchoBody", "PenBody", "PingBody", "SignalBody"],
            ignoreOrder: true);

    private bool Accepts(JsonNode message, string json)
    {
        var whole = new JsonObject
        {
            ["allOf"] = new JsonArray(message["content"][AppJson]["schema"].DeepClone()),
            ["$defs"] = Components.DeepClone(),
        };
        var text = whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/");
        BuildOptions options = new() { SchemaRegistry = new(), Dialect = Dialect.Draft202012 };
        return global::Json.Schema.JsonSchema.FromText(text, options)
            .Evaluate(JsonElement.Parse(json)).IsValid;
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Ping), 1)]
    [JsonDerivedType(typeof(Echo), 2)]
    private abstract record Signal;

    private sealed record Ping(int Count) : Signal;

    private sealed record Echo(Signal Inner) : Signal;

    [JsonDerivedType(typeof(Dog), "dog")]
    private record Animal(string Name);

    private sealed record Dog(string Name, int Legs) : Animal(Name);

    private sealed record Pen(List<Animal> Animals, Signal First, Signal Last);
}
