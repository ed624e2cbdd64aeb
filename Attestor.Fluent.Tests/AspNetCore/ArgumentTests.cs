using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>The framework binds, in an application that spells its JSON in snake case.</summary>
[TestFixture("minimal")]
[TestFixture("api")]
public class ArgumentTests(string prefix)
{
    private static readonly EntitySchema<Pet> Pets = EntitySchema<Pet>
        .Attribute(x => x.PetName).Validate<Calls>((calls, name) => calls.Note(name) != "", "blank")
        .Build();

    private static readonly EntitySchema<Dog> Dogs =
        EntitySchema<Dog>.Define().Include(Pets).Attribute(x => x.AgeInYears).AtLeast(0).Build();

    private static readonly EntitySchema<Cat> Cats = EntitySchema<Cat>.Attribute(x => x.Lives).AtMost(9).Build();

    private static readonly EntitySchema<Kennel> Kennels = EntitySchema<Kennel>
        .Attribute(x => x.DogsByRoom).Each(Dogs)
        .Attribute(x => x.FreeRooms).Label("Vacancies").AtLeast(0)
        .Build();

    private Site site;

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(Map, services => services
        .AddAttestor(schemas => schemas.Add(Pets).Add(Dogs).Add(Cats).Add(Kennels))
        .AddSingleton<Calls>()
        .AddKeyedSingleton("stray", new Pet(""))
        .ConfigureHttpJsonOptions(json => json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower)
        .AddOnly<Actions>()
        .AddJsonOptions(json => json.JsonSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower));

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [Test]
    public async Task A_derived_body_passes_its_own_schema_and_that_of_its_base()
    {
        (await Ask("pet", """{"$type":"dog","pet_name":"Rex","age_in_years":-1}"""))
            .ShouldBeProblem(400, "/age_in_years:at_least");
        (await Ask("pet", """{"$type":"cat","pet_name":"Tom","lives":10}""")).ShouldBeProblem(400, "/lives:at_most");
        (await Ask("pets", """[{"pet_name":"A"},{"$type":"dog","pet_name":"B","age_in_years":-1}]"""))
            .ShouldBeProblem(400, "/1/age_in_years:at_least");
    }

    [Test]
    public async Task A_rule_of_the_base_runs_once([Values("dog", "cat")] string type)
    {
        (await Ask("pet", $$"""{"$type":"{{type}}","pet_name":"one {{type}}"}""")).ShouldBeOk("in");

        site.Services.GetRequiredService<Calls>().Count(name => name == $"one {type}").ShouldBe(1);
    }

    [Test]
    public async Task A_keyed_service_is_no_input() => (await Ask("pet", """{"pet_name":"Rex"}""")).ShouldBeOk("in");

    [Test]
    public async Task Paths_pointers_and_messages_have_the_names_that_were_sent()
    {
        var reply = await Ask(
            "kennel", """{"dogs_by_room":{"a/PetName":{"pet_name":"A","age_in_years":-1}},"free_rooms":-1}""");

        reply.ShouldBeProblem(400, "/dogs_by_room/a~1PetName/age_in_years:at_least", "/free_rooms:at_least");
        reply.Json["errors"].AsObject().Select(place => $"{place.Key}: {place.Value[0]}").ShouldBe(
        [
            "dogs_by_room.a/PetName.age_in_years: age_in_years must be at least 0.",
            "free_rooms: Vacancies must be at least 0.",
        ]);
    }

    [Test]
    public async Task A_query_string_keeps_the_names_of_its_members() =>
        (await site.Client.AskAsync($"GET /{prefix}/dog?petName=Rex&ageInYears=-1"))
            .ShouldBeProblem(400, "/ageInYears:at_least");

    private static void Map(WebApplication app)
    {
        app.MapControllers();
        var group = app.MapGroup("minimal").ValidateArguments();
        group.MapPost("pet", (Pet pet, [FromKeyedServices("stray")] Pet stray) => "in");
        group.MapPost("pets", (List<Pet> pets) => "in");
        group.MapPost("kennel", (Kennel kennel) => "in");
        group.MapGet("dog", ([AsParameters] Dog dog) => "in");
    }

    private Task<Reply> Ask(string path, string json) => site.Client.AskAsync($"POST /{prefix}/{path}", Body(json));

    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Cat), "cat")]
    public record Pet(string PetName);

    public sealed record Dog(string PetName, int AgeInYears) : Pet(PetName);

    public sealed record Cat(string PetName, int Lives) : Pet(PetName);

    public sealed record Kennel(Dictionary<string, Dog> DogsByRoom, int FreeRooms);

    [ApiController]
    [Route("api")]
    [ValidateArguments]
    public sealed class Actions : ControllerBase
    {
        [HttpPost("pet")]
        public IActionResult One(Pet pet, [FromKeyedServices("stray")] Pet stray) => Content("in");

        [HttpPost("pets")]
        public IActionResult Many(List<Pet> pets) => Content("in");

        [HttpPost("kennel")]
        public IActionResult Nested(Kennel kennel) => Content("in");

        [HttpGet("dog")]
        public IActionResult Query([FromQuery] Dog dog) => Content("in");
    }

    private sealed class Calls : List<string>
    {
        public string Note(string name)
        {
            Add(name);
            return name;
        }
    }
}
