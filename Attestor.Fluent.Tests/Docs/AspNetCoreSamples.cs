using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Attestor.Fluent.Tests.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.Docs;

public class AspNetCoreSamples
{
    private static EntitySchema<Mail> MailSchema => EntitySchema<Mail>.Attribute(x => x.Port).Between(1, 65535).Build();

    [Test]
    public void Schemas_are_registered_and_injected_and_guard_options()
    {
        var services = new ServiceCollection();

        // begin-snippet: register-schemas
        services.AddAttestor(
            schemas => schemas
                .Add<Member>()            // a type that implements IHasSchema<Member>
                .Add(() => MailSchema),   // any other schema
            new() { RejectUnknownKeys = true });
        // end-snippet

        // begin-snippet: validate-options
        services.AddOptions<Mail>().BindConfiguration("Mail").ValidateWithSchema();
        // end-snippet
        services.AddSingleton<Microsoft.Extensions.Configuration.IConfiguration>(new Microsoft.Extensions.Configuration.ConfigurationManager());
        using var provider = services.BuildServiceProvider();

        provider.GetRequiredService<EntitySchema<Mail>>().ParseJson("""{"port":25,"x":1}""").Violations.Single().Key.ShouldBe("unknown_key");
        Should.Throw<OptionsValidationException>(provider.GetRequiredService<IStartupValidator>().Validate)
            .Message.ShouldBe("Mail.Port: port must be between 1 and 65535.");
    }

    [Test]
    public async Task Endpoints_have_contexts_and_a_filter()
    {
        await using var site = await Site.StartAsync(app =>
        {
            // begin-snippet: web-context
            var adults = app.MapGroup("/adults").WithAttestContext("adult");
            adults.MapGet("/", (ValidQuery<Member> member) => member.Value.FullName);
            // end-snippet

            // begin-snippet: web-filter
            app.MapPost("/members", (Member member) => member.FullName).ValidateArguments();
            // end-snippet
        });

        (await site.Client.AskAsync("GET /adults?name=Ann&age=7")).ShouldBeProblem(400, "/age:at_least");
        (await site.Client.AskAsync("POST /members", Body("""{"fullName":"A"}""")))
            .ShouldBeProblem(400, "/fullName:length");
    }

    [Test]
    public async Task One_entity_comes_from_a_whole_request()
    {
        // begin-snippet: web-sources
        var renames = EntitySchema<Rename>
            .Attribute(x => x.Id).FromRoute().GreaterThan(0)
            .Attribute(x => x.Notify).FromQuery().Default(false)
            .Attribute(x => x.Version).FromHeader("If-Match")
            .Attribute(x => x.Title).NotBlank()
            .Build();
        // end-snippet
        await using var site = await Site.StartAsync(
            app => app.MapPut("/books/{id}", (Valid<Rename> rename) => $"{rename.Value}"),
            services => services.AddAttestor(schemas => schemas.Add(renames)));

        var body = Body("""{"id":9,"title":"A"}""");

        (await site.Client.AskAsync("PUT /books/7?notify=true", body, ("If-Match", "\"3\"")))
            .ShouldBeOk($"{new Rename(7, true, "\"3\"", "A")}");
    }

    [Test]
    public async Task Files_have_rules()
    {
        // begin-snippet: web-files
        var claims = EntitySchema<Claim>
            .Attribute(x => x.Photo).MaxFileSize(2_000_000).FileExtension(".png", ".jpg").FileContentType("image/*")
            .Attribute(x => x.Receipts).MaxCount(5).Each(Policy.For<IFormFile>().FileExtension(".pdf"))
            .Build();
        // end-snippet
        await using var site = await Site.StartAsync(
            app => app.MapPost("/", (ValidForm<Claim> claim) => "").DisableAntiforgery(),
            services => services.AddAttestor(schemas => schemas.Add(claims)));

        (await site.Client.AskAsync("POST /", Multipart(("photo", "a.gif:image/gif:1"))))
            .ShouldBeProblem(400, "/photo:file_extension");
    }

    [Test]
    public async Task Rules_can_wait_for_the_filters()
    {
        EndpointFilterDelegate RequireApiKey(EndpointFilterFactoryContext context, EndpointFilterDelegate next) =>
            _ => new(Results.Unauthorized());
        await using var site = await Site.StartAsync(app =>
        {
            // begin-snippet: web-after-filters
            app.MapPost("/members", (Valid<Member> member) => member.Value.FullName)
                .AddEndpointFilterFactory(RequireApiKey)
                .ValidateAfterFilters();
            // end-snippet
        });

        (await site.Client.AskAsync("POST /members", Body("""{"name":"root"}"""))).Status.ShouldBe(401);
    }

    [Test]
    [SuppressMessage("Performance", "CA1869", Justification = "The sample shows how the options are made.")]
    public void A_schema_has_a_converter_for_the_serializer()
    {
        // begin-snippet: json-converter
        var options = new JsonSerializerOptions { Converters = { Member.Schema.ToJsonConverter() } };
        var json = JsonSerializer.Serialize(new[] { new Member("Ann", 7, Pin: 1234) }, options);
        // end-snippet

        json.ShouldBe("""[{"name":"Ann","age":7}]""");
    }

    [Test]
    public void A_report_goes_into_the_model_state_under_member_names()
    {
        var (modelState, basket) = (new ModelStateDictionary(), new Basket([new("a", 0)], null));

        // begin-snippet: web-model-state
        Basket.Schema.Validate(basket).AddToModelState(modelState, prefix: "Input");
        // end-snippet

        modelState["Input.Lines[0].Count"].Errors.Single().ErrorMessage.ShouldBe("count must be greater than 0.");
    }

    [TestCase("a", "Input.Rates[a]")]
    [TestCase("a.\"b\\", "Input.Rates[a.\"b\\]")]
    public void An_entry_of_a_dictionary_has_the_key_of_its_field(string key, string field)
    {
        var modelState = new ModelStateDictionary();
        var schema = EntitySchema<Tariff>.Attribute(x => x.Rates).Each(Policy.For<int>().AtLeast(1)).Build();

        schema.Validate(new(new() { [key] = 0 })).AddToModelState(modelState, "Input");

        modelState.Keys.ShouldBe([field]);
    }

    private sealed record Rename(long Id, bool Notify, string? Version, string Title);

    private sealed record Claim(IFormFile Photo, IReadOnlyList<IFormFile>? Receipts);

    private sealed record Tariff(Dictionary<string, int> Rates);

    private sealed class Mail
    {
        public int Port { get; set; }
    }
}
