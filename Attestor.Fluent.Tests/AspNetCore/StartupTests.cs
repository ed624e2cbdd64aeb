using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Attestor.Fluent.Tests.AspNetCore;

public class StartupTests
{
    [Test]
    public async Task One_error_lists_every_endpoint_that_could_not_validate()
    {
        var error = await Should.ThrowAsync<SchemaException>(() => Site.StartAsync(
            app =>
            {
                app.MapGroup("group").MapPost("none", (Valid<Uri> value) => "");
                app.MapPatch("context", (MergePatch<Member> patch) => "").WithAttestContext("adlut");
                app.MapPost("partial", (Valid<Line> line) => "");
                app.MapPost("nested", (Valid<Parcel> parcel) => "");
                app.MapPost("twice", (Valid<Member> member, Basket basket) => "");
                app.MapPost("bound", (Limits[] limits) => "").ValidateArguments();
                app.MapPost("bound-context", (Member member) => "").ValidateArguments().WithAttestContext("adlut");
                app.MapPost("attribute", [ValidateArguments] (Member member) => "");
                app.MapPost("map", (Dictionary<string, Member> members) => "").ValidateArguments();
                app.MapPost("sound", (int[] numbers) => "").ValidateArguments();
            },
            services => services.AddAttestor(schemas => schemas
                .Add(EntitySchema<Line>.Attribute(x => x.Count).Build())
                .Add(EntitySchema<Parcel>.Attribute(x => x.Lines).Build()))));

        string[] expected =
        [
            "/context: The schema of Member has no context \"adlut\"", "/partial: ", "/nested: Parcel.Lines holds a Line", "/twice: More than one parameter",
            "/bound: No schema is registered for Limits", "/bound-context: The schema of Member has no context", "/attribute: [ValidateArguments] works only",
            "/none: No schema is registered for Uri", "/map: No schema is registered for Dictionary<String, Member>",
        ];
        var lines = error.Message.Replace("POST ", "POST /").Replace("PATCH ", "PATCH /").Split(Environment.NewLine)[1..];
        lines.Length.ShouldBe(expected.Length, error.Message);
        expected.ShouldAllBe(part => lines.Any(line => line.Contains(part)), error.Message);
    }

    [Test]
    public async Task An_action_whose_type_has_no_schema_fails_at_start_up()
    {
        await using var app = Bare(services => services.AddAttestorAspNetCore().AddControllers().AddApplicationPart(GetType().Assembly));
        app.MapControllers();

        var error = await Should.ThrowAsync<SchemaException>(() => app.StartAsync());

        error.Message.ShouldContain("ApiMembersController.FromJson (Attestor.Fluent.Tests): No schema is registered for Member.");
        error.Message.ShouldContain("ApiMembersController.Bound (Attestor.Fluent.Tests): No schema is registered for Member.");
    }

    [Test]
    public async Task An_attribute_that_would_bypass_the_schema_fails_at_start_up()
    {
        var error = await Should.ThrowAsync<Exception>(() => Site.StartAsync(app => app.MapPost("/", ([FromBody] ValidQuery<Member> member) => "")));

        error.GetBaseException().ShouldBeOfType<SchemaException>().Message.ShouldEndWith("member is read by its schema. Remove the FromBodyAttribute from it.");
    }

    [Test]
    public async Task A_missing_setup_call_is_named()
    {
        await using var app = Bare(services => services.AddAttestor(schemas => schemas.Add<Member>()));
        app.MapPost("/", (Valid<Member> member) => "");

        Should.Throw<Exception>(() => ((IEndpointRouteBuilder)app).DataSources.Single().Endpoints).GetBaseException().Message.ShouldContain("AddAttestorAspNetCore()");
    }

    [Test]
    public async Task Options_are_validated_on_start_each_under_its_name_and_context()
    {
        static Task<Site> Start(int retries) => Site.StartAsync(_ => { }, services =>
        {
            services.AddAttestor(schemas => schemas.Add(EntitySchema<Limits>.Attribute(x => x.Retries).AtLeast(1).Only("live").Build()));
            services.AddOptions<Limits>().ValidateWithSchema();
            services.AddOptions<Limits>("mail").Configure(limits => limits.Retries = retries).ValidateWithSchema("live");
        });

        await using var sound = await Start(1);
        (await Should.ThrowAsync<OptionsValidationException>(() => Start(0))).Failures.ShouldBe(["Limits[mail].Retries: retries must be at least 1."]);
    }

    [Test]
    public async Task A_collection_of_files_that_cannot_be_built_is_named()
    {
        var error = await Should.ThrowAsync<SchemaException>(() => Site.StartAsync(
            app => app.MapPost("/", (ValidForm<Uploads> uploads) => ""),
            services => services.AddAttestor(all => all.Add(EntitySchema<Uploads>.Attribute(x => x.Files).Build()))));

        error.Message.ShouldEndWith("Files cannot be built. Make it an IReadOnlyList<IFormFile>.");
    }

    [Test]
    public void A_rule_of_options_can_use_a_service_that_is_disposed_asynchronously()
    {
        var lease = new Lease();
        var services = new ServiceCollection().AddScoped(_ => lease).AddAttestor(schemas => schemas.Add(
            EntitySchema<Limits>.Attribute(x => x.Retries).Validate<Lease>((held, _) => !held.IsDisposed).Build()));
        services.AddOptions<Limits>().Configure(limits => limits.Retries = 3).ValidateWithSchema();
        using var provider = services.BuildServiceProvider();

        provider.GetRequiredService<IOptions<Limits>>().Value.Retries.ShouldBe(3);
        lease.IsDisposed.ShouldBeTrue();
    }

    private static WebApplication Bare(Action<IServiceCollection> configure)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        configure(builder.Services.AddRouting());
        return builder.Build();
    }

    private sealed record Parcel(Line[] Lines);

    private sealed record Uploads(Microsoft.AspNetCore.Http.IFormFileCollection Files);

    private sealed class Lease : IAsyncDisposable
    {
        public bool IsDisposed { get; private set; }

        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            IsDisposed = true;
        }
    }

    private sealed class Limits
    {
        public int Retries { get; set; }
    }
}
