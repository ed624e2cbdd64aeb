using System.Net.Sockets;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

public class PipelineTests
{
    private const string Ann = """{"name":"Ann","age":20}""";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Test]
    public async Task The_nearest_context_wins()
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                var group = app.MapGroup("").WithAttestContext("senior");
                group.MapPost("group", (Valid<Member> member) => "in");
                group.MapPost("own", (Valid<Member> member) => "in").WithAttestContext("adult");
                app.MapControllers().WithAttestContext("senior");
            },
            services => services.AddControllers());

        (await site.Client.AskAsync("POST /group", Body(Ann))).ShouldBeProblem(400, "/age:young");
        (await site.Client.AskAsync("POST /own", Body(Ann))).ShouldBeOk("in");
        (await site.Client.AskAsync("POST /api/json", Body(Ann))).ShouldBeProblem(400, "/age:young");
        (await site.Client.AskAsync("POST /api/adult", Body(Ann))).ShouldBeOk("Ann 20");
    }

    [Test]
    public async Task No_filter_sees_a_bad_request()
    {
        await using var site = await Site.StartAsync(app => app.MapGroup("")
            .AddEndpointFilter((call, _) => new(call.GetArgument<Valid<Member>>(0).Value.FullName))
            .MapPost("/", (Valid<Member> member) => ""));

        (await site.Client.AskAsync("POST /", Body(Ann))).ShouldBeOk("Ann");
        (await site.Client.AskAsync("POST /", Body("{"))).ShouldBeProblem(400, ":malformed");
    }

    [Test]
    public async Task The_members_of_a_parameter_object_are_guarded()
    {
        await using var site = await Site.StartAsync(app => app.MapPost("/", ([AsParameters] Parts parts) => "in").ValidateArguments());

        (await site.Client.AskAsync("POST /?name=Ann", Body("""{"lines":[]}"""))).ShouldBeProblem(400, "/age:required");
        (await site.Client.AskAsync("POST /?name=Ann&age=1", Body("""{"lines":[{"sku":"1"}]}"""))).ShouldBeProblem(400, "/lines/0/sku:matches");
    }

    [Test]
    public async Task A_form_needs_its_antiforgery_token_which_is_no_unknown_key()
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.UseAntiforgery();
                app.MapGet("/", (HttpContext http, IAntiforgery antiforgery) => antiforgery.GetAndStoreTokens(http).RequestToken);
                app.MapPost("/", (ValidForm<Member> member) => $"{member.Value}");
            },
            services => services.AddAntiforgery()
                .Configure<FormOptions>(form => form.ValueCountLimit = 4)
                .AddAttestor(_ => { }, new() { RejectUnknownKeys = true, Exact = true })
                .AddSingleton<Microsoft.AspNetCore.DataProtection.IDataProtectionProvider>(new Microsoft.AspNetCore.DataProtection.EphemeralDataProtectionProvider()));
        var form = $"name=Ann&age=7&__RequestVerificationToken={(await site.Client.AskAsync("GET /")).Text}";

        (await site.Client.AskAsync("POST /", Body(form, Form))).ShouldBeOk("Ann 7");
        (await site.Client.AskAsync("POST /", Body($"{form}&__Invariant=age", Form))).ShouldBeOk("Ann 7");
        (await site.Client.AskAsync("POST /", Body("name=Ann&age=7", Form))).ShouldBeProblem(400);
        (await site.Client.AskAsync("POST /", Body($"{form}&a=1&b=2", Form))).ShouldBeProblem(413);
    }

    [Test]
    public async Task The_limit_of_the_server_is_a_413_too()
    {
        await using var site = await Site.StartAsync(
            app => app.MapPost("/", (Valid<Member> member) => ""),
            services => services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = 10));

        (await site.Client.AskAsync("POST /", Body(Ann))).ShouldBeProblem(413);
    }

    [Test]
    public async Task A_problem_is_written_without_reflection([Values] bool hasProblemService)
    {
        await using var site = await Site.StartAsync(
            app => app.MapPost("/", (Valid<Member> member) => ""),
            services => (hasProblemService ? services.AddProblemDetails() : services).PostConfigure<JsonOptions>(json =>
                json.SerializerOptions.TypeInfoResolverChain.Remove(
                    json.SerializerOptions.TypeInfoResolverChain.OfType<System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver>().Single())));

        (await site.Client.AskAsync("POST /", Body("""{"name":"Ann"}"""))).ShouldBeProblem(400, "/age:required");
    }

    [Test]
    public async Task A_rule_that_throws_is_a_bug_and_not_bad_input()
    {
        await using var site = await Site.StartAsync(
            app => app.MapPost("/", (Valid<Member> member) => ""),
            services => services.AddScoped(_ => new Names { IsFreeAsync = (_, _) => throw new IOException("The disk is gone.") }));

        (await site.Client.AskAsync("POST /", Body(Ann))).Status.ShouldBe(500);
        site.Errors.ShouldHaveSingleItem().ShouldContain("The disk is gone.");
    }

    [TestCase("POST")]
    [TestCase("PATCH")]
    public async Task A_client_that_leaves_cancels_the_rule(string method)
    {
        TaskCompletionSource started = new(), cancelled = new();
        var site = await Site.StartAsync(
            app =>
            {
                app.MapPost("/", (Valid<Member> member) => "");
                app.MapPatch("/", async (MergePatch<Member> patch) => (await patch.ApplyAsync(new("Bob", 1))).IsValid);
            },
            services => services.AddScoped(_ => new Names { IsFreeAsync = WaitAsync }));
        await using (site)
        {
            var reply = site.Client.AskAsync($"{method} /", Body(Ann));
            await started.Task.WaitAsync(Patience);
            site.Client.CancelPendingRequests();

            await Should.ThrowAsync<OperationCanceledException>(() => reply);
            await cancelled.Task.WaitAsync(Patience);
        }

        site.Errors.ShouldBeEmpty();

        Task<bool> WaitAsync(string name, CancellationToken cancellation)
        {
            cancellation.Register(cancelled.SetResult);
            started.SetResult();
            return new TaskCompletionSource<bool>().Task.WaitAsync(cancellation);
        }
    }

    [Test]
    public async Task A_body_that_breaks_off_reaches_no_handler_and_logs_no_error()
    {
        var (arrived, isHandled) = (new TaskCompletionSource(), false);
        var site = await Site.StartAsync(app =>
        {
            app.Use((http, next) => arrived.TrySetResult() ? next(http) : Task.CompletedTask);
            app.MapPost("/", (Valid<Member> member) => isHandled = true);
        });
        await using (site)
        {
            using var client = new TcpClient("127.0.0.1", site.Client.BaseAddress.Port);
            await client.GetStream().WriteAsync(
                System.Text.Encoding.ASCII.GetBytes($"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: {AppJson}\r\nContent-Length: 99\r\n\r\n{Ann}"));
            await arrived.Task.WaitAsync(Patience);
        }

        isHandled.ShouldBeFalse();
        site.Errors.ShouldBeEmpty();
    }

    private sealed record Parts(ValidQuery<Member> Member, Basket Basket);
}
