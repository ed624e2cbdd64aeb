using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

public class FilterOrderTests
{
    private const string Root = """{"name":"root","fullName":"root","age":7}""";
    private const string Ann = """{"name":"Ann","age":7}""";
    private static readonly (string, string) Key = ("X-Key", "1");

    private static readonly EntitySchema<Line> Lines =
        EntitySchema<Line>.Attribute(x => x.Sku).Default("a").Attribute(x => x.Count).Build();

    [TestCase("/group/read", "/name:taken")]
    [TestCase("/group/bound", "/fullName:taken")]
    [TestCase("/own", "/name:taken")]
    [TestCase("/api/read", "/name:taken")]
    [TestCase("/api/bound", "/fullName:taken")]
    public async Task After_the_filters_a_stranger_learns_nothing(string path, string violation)
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                var group =
                    app.MapGroup("group").AddEndpointFilter(RequireKey).ValidateAfterFilters().ValidateArguments();
                group.MapPost("read", (Valid<Member> member) => $"{member.Value}");
                group.MapPost("bound", (Member member) => $"{member}");
                app.MapPost("own", (Valid<Member>? member) => $"{member.Value}")
                    .AddEndpointFilter(RequireKey)
                    .ValidateAfterFilters();
                app.MapControllers().ValidateAfterFilters();
            },
            services => services.AddAttestor(schemas => schemas.Add(Lines)).AddOnly<Actions>());

        (await site.Client.AskAsync($"POST {path}", Body(Root))).Status.ShouldBe(401);
        (await site.Client.AskAsync($"POST {path}", Body(Root), Key)).ShouldBeProblem(400, violation);
        (await site.Client.AskAsync($"POST {path}", Body(Root.Replace("root", "Ann")), Key)).ShouldBeOk("Ann 7");
    }

    [Test]
    public async Task A_filter_that_would_run_after_the_rules_fails_at_start_up()
    {
        var error = await Should.ThrowAsync<SchemaException>(() => Site.StartAsync(app =>
        {
            var group = app.MapGroup("").ValidateAfterFilters();
            group.MapPost("early", (Valid<Member> member) => "").AddEndpointFilter(RequireKey);
            group.MapPost("late", (Valid<Member> member) => "").AddEndpointFilter(RequireKey).ValidateAfterFilters();
        }));

        error.Message.Split(Environment.NewLine)[1..].ShouldHaveSingleItem()
            .ShouldContain("early: A filter is added after");
    }

    [Test]
    public async Task A_filter_that_runs_before_the_rules_cannot_see_the_value()
    {
        await using var site = await Site.StartAsync(app => app.MapPost("/", (Valid<Member> member) => "")
            .AddEndpointFilter((call, _) => new(call.GetArgument<Valid<Member>>(0).Value))
            .ValidateAfterFilters());

        (await site.Client.AskAsync("POST /", Body(Ann))).Status.ShouldBe(500);
        site.Errors.ShouldHaveSingleItem().ShouldContain("has not been validated yet");
    }

    [Test]
    public async Task The_validation_of_the_framework_judges_only_a_valid_value()
    {
        // A plain call would start a source generator, which fails on the private types of other tests.
        var addValidation = ValidationServiceCollectionExtensions.AddValidation;
        await using var site = await Site.StartAsync(
            app =>
            {
                app.MapPost("/", ([NotAnn] Valid<Member> member) => "in");
                app.MapPost("/late", ([NotAnn] Valid<Member> member) => "in").ValidateAfterFilters();
            },
            services => addValidation(services, null));

        (await site.Client.AskAsync("POST /", Body(Root))).ShouldBeProblem(400, "/name:taken");
        (await site.Client.AskAsync("POST /late", Body(Root))).ShouldBeProblem(400, "/name:taken");
        (await site.Client.AskAsync("POST /", Body(Ann))).Json["errors"]["member"].ShouldNotBeNull();
    }

    [TestCase("/error")]
    [TestCase("/api/error")]
    public async Task An_error_page_is_not_replaced_by_the_problem_of_the_failed_endpoint(string page)
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.UseExceptionHandler(page);
                app.Map("/error", (ValidQuery<Line> line) => "sorry");
                app.MapPost("/", (ValidQuery<Member> query, Valid<Member> body) => "");
                app.MapControllers();
            },
            services => services
                .AddAttestor(schemas => schemas.Add(Lines))
                .AddScoped(_ => new Names { IsFreeAsync = (_, _) => throw new TimeoutException() })
                .AddOnly<Actions>());

        (await site.Client.AskAsync("POST /", Body(Ann))).ShouldBe(new(500, "text/plain", "sorry"));
    }

    [TestCase("/400", 400, "sorry")]
    [TestCase("/404", 404, "sorry")]
    [TestCase("/404?page=x", 400, "")]
    public async Task An_error_page_runs_with_any_status_unless_it_fails_to_bind(string path, int status, string text)
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.UseStatusCodePagesWithReExecute("/error", path.Contains('?') ? "?page=x" : "?page=1");
                app.Map("/error", (int page, ValidQuery<Line> line) => "sorry");
                app.MapGet("/{code:int}", (int code) => Results.StatusCode(code));
            },
            services => services.AddAttestor(schemas => schemas.Add(Lines)));

        var reply = await site.Client.AskAsync($"GET {path}");

        (reply.Status, reply.Text).ShouldBe((status, text));
    }

    [Test]
    public async Task A_handler_does_not_run_once_middleware_has_set_the_status_of_an_error()
    {
        await using var site = await Site.StartAsync(app =>
        {
            app.Use((http, next) =>
            {
                http.Response.StatusCode = StatusCodes.Status403Forbidden;
                return next(http);
            });
            app.MapPost("/", (Valid<Member> member) => "ran");
        });

        (await site.Client.AskAsync("POST /", Body(Ann))).ShouldBe(new(403, null, ""));
    }

    private static ValueTask<object> RequireKey(EndpointFilterInvocationContext call, EndpointFilterDelegate next) =>
        call.HttpContext.Request.Headers.ContainsKey(Key.Item1) ? next(call) : new(Results.Unauthorized());

    [ApiController]
    [Route("api")]
    [ValidateArguments]
    public sealed class Actions : ControllerBase
    {
        [HttpPost("read")]
        [RequireKey]
        public IActionResult Read(Valid<Member> member) => Content($"{member.Value}");

        [HttpPost("bound")]
        [RequireKey]
        public IActionResult Bound(Member member) => Content($"{member}");

        [Route("error")]
        public IActionResult Error(ValidQuery<Line> line) => Content("sorry");
    }

    private sealed class RequireKeyAttribute : ActionFilterAttribute
    {
        public override void OnActionExecuting(ActionExecutingContext context) =>
            context.Result = context.HttpContext.Request.Headers.ContainsKey(Key.Item1)
                ? null
                : new UnauthorizedResult();
    }

    private sealed class NotAnnAttribute : ValidationAttribute
    {
        public override bool IsValid(object value) => ((Valid<Member>)value).Value.FullName != "Ann";
    }
}
