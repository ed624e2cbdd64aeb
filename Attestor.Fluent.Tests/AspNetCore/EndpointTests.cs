using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>The same behaviour from minimal APIs and both kinds of controller, with and without the problem details service.</summary>
[TestFixture("minimal", true)]
[TestFixture("minimal", false)]
[TestFixture("api", true)]
[TestFixture("api", false)]
[TestFixture("plain", true)]
public class EndpointTests(string prefix, bool hasProblemService)
{
    private const string Ann = """{"name":"Ann","age":7}""";
    private Site site;

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(Map, Configure, hasProblemService ? "Production" : "Development");

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TearDown]
    public void Nothing_was_logged_as_an_error()
    {
        var errors = site.Errors.ToArray();
        site.Errors.Clear();
        errors.ShouldBeEmpty();
    }

    [TestCase("application/json")]
    [TestCase("Application/JSON; charset=\"UTF-8\"")]
    [TestCase("application/vnd.member+json; v=2")]
    public async Task Json_reaches_the_handler_with_its_warnings(string type) =>
        (await Ask("POST json", Body("""{"name":"Ann","age":"120"}""", type))).ShouldBeOk("Ann 120 at_most");

    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    [TestCase("iso-8859-1")]
    public async Task The_charset_is_honoured(string charset) =>
        (await Ask("POST json", Body(Encoding.GetEncoding(charset).GetBytes("""{"name":"Zoë","age":7}"""), $"{AppJson}; charset={charset}"))).ShouldBeOk("Zoë 7");

    [TestCase("*/*")]
    [TestCase("text/html")]
    [TestCase("application/xml")]
    [TestCase(";;q=,/")]
    public async Task Conversion_and_rule_failures_arrive_together_whatever_is_accepted(string accept)
    {
        var reply = await Ask("POST json", Body("""{"name":"root","age":"old"}"""), ("Accept", accept));

        reply.ShouldBeProblem(400, "/name:taken", "/age:invalid_format");
        ((string)reply.Json["errors"]["age"][0]).ShouldBe("age must be a whole number, such as 42.");
    }

    [Test]
    public async Task The_application_can_customize_the_problem() =>
        ((string)(await Ask("POST json", Body("{}"))).Json["instance"]).ShouldBe(hasProblemService ? "HttpValidationProblemDetails" : null);

    [Test]
    public async Task Messages_follow_the_request_language() =>
        ((string)(await Ask("POST json", Body("""{"age":1}"""), ("Accept-Language", "de"))).Json["errors"]["name"][0]).ShouldBe(
            Member.Schema.ParseJsonAsync("{}", new() { MessageCulture = new("de") }).Result.Messages[0]);

    [TestCase("\"73,914\"", "ambiguous")]
    [TestCase("73914", "at_most")]
    public async Task A_sensitive_value_is_not_in_the_reply(string pin, string key)
    {
        var reply = await Ask("POST json", Body($$"""{"name":"Ann","age":7,"pin":{{pin}}}"""));

        reply.ShouldBeProblem(400, $"/pin:{key}");
        $"{reply.Json["errors"]}{reply.Json["violations"]}".ShouldNotContain("914");
    }

    [TestCase("", AppJson, ":malformed")]
    [TestCase("", null, ":malformed")]
    [TestCase("{\"name\":", AppJson, ":malformed")]
    [TestCase("[]", AppJson, ":invalid_format")]
    [TestCase("null", AppJson, ":required")]
    public async Task A_broken_or_empty_body_is_a_400(string body, string type, string violation) =>
        (await Ask("POST json", Body(body, type))).ShouldBeProblem(400, violation);

    [TestCase("POST json", "text/plain", 415)]
    [TestCase("POST json", null, 415)]
    [TestCase("POST json", "nonsense", 415)]
    [TestCase("POST json", Form, 415)]
    [TestCase("POST json", AppJson + "; charset=klingon", 415)]
    [TestCase("POST json", AppJson + "; charset=utf-7", 415)]
    [TestCase("POST json", AppJson + "; charset=us-ascii", 400)]
    [TestCase("PATCH patch", "application/json-patch+json", 415)]
    [TestCase("POST form", AppJson, 415)]
    [TestCase("POST form", Form + "; charset=utf-7", 415)]
    [TestCase("POST form", "multipart/form-data", 400)]
    [TestCase("POST form", "multipart/form-data; boundary=x", 400)]
    public async Task A_body_that_cannot_be_read_is_refused(string line, string type, int status) =>
        (await Ask(line, Body("""{"name":"Zoë","age":7}""", type))).ShouldBeProblem(status);

    [TestCase("gzip")]
    [TestCase("br")]
    public async Task Broken_compression_is_a_400(string coding)
    {
        var body = Body(Ann);
        body.Headers.ContentEncoding.Add(coding);

        (await Ask("POST json", body)).ShouldBeProblem(400);
    }

    [Test]
    public async Task A_body_over_either_limit_is_a_413([Values("POST json", "PATCH patch")] string line, [Values(1_001, 5_000)] int size, [Values] bool isChunked) =>
        (await Ask(line, Body(Ann.PadRight(size)), isChunked ? [("Transfer-Encoding", "chunked")] : [])).ShouldBeProblem(413);

    [Test]
    public async Task A_413_tells_the_client_that_the_connection_ends()
    {
        using var response = await site.Client.PostAsync($"/{prefix}/json", Body(Ann.PadRight(5_000)));

        response.Headers.ConnectionClose.ShouldBe(true);
    }

    [Test]
    public async Task A_body_at_the_limit_is_read() => (await Ask("POST json", Body(Ann.PadRight(1_000)))).ShouldBeOk("Ann 7");

    [TestCase(21, 1)]
    [TestCase(1, 5_000)]
    public async Task A_form_over_a_limit_is_a_413(int fields, int length) =>
        (await Ask("POST form", Body(string.Join('&', Enumerable.Range(0, fields).Select(i => $"f{i}={new string('x', length)}")), Form))).ShouldBeProblem(413);

    [Test]
    public async Task Forms_and_queries_are_read_by_the_schema()
    {
        MultipartFormDataContent multipart = new() { { new StringContent("Zoë"), "name" }, { new StringContent("7"), "age" }, { Body("x"), "photo", "a.png" } };

        (await Ask("POST form", multipart)).ShouldBeOk("Zoë 7");
        (await Ask("POST form", Body("name=A+b&age=7", Form))).ShouldBeOk("A b 7");
        (await Ask("GET query?name=A+%C3%AB&age=7")).ShouldBeOk("A ë 7");
        (await Ask("POST form", Body("", Form))).ShouldBeProblem(400, "/name:required", "/age:required");
        (await Ask("GET query?name=root&age=%zz")).ShouldBeProblem(400, "/name:taken", "/age:invalid_format");
    }

    [Test]
    public async Task A_query_in_a_legacy_code_page_is_refused()
    {
        (await Ask("GET query?name=caf%E9&age=7")).ShouldBeProblem(400);
        (await Ask("GET query?name=caf%25E9&age=7")).ShouldBeOk("caf%E9 7");
    }

    [Test]
    public async Task A_form_that_the_framework_cannot_decode_is_a_400() =>
        (await Ask("POST form", Body("name=A%00n&age=7", Form))).ShouldBeProblem(400);

    [Test]
    public async Task The_failures_of_two_parameters_come_in_one_reply() =>
        (await Ask("POST both?name=Ann", Body("lines[0].sku=1", Form))).ShouldBeProblem(400, "/age:required", "/lines/0/sku:matches");

    [Test]
    public async Task Items_without_indexes_are_paired_rightly_or_refused()
    {
        const string Route = "POST both?name=Ann&age=7";

        (await Ask(Route, Body("lines[][sku]=a&lines[][count]=1&lines[][sku]=b&lines[][count]=2", Form))).ShouldBeOk("Ann 7 a1,b2");
        (await Ask(Route, Body("lines[][sku]=a&lines[][sku]=b&lines[][count]=2", Form))).ShouldBeProblem(400);
        (await Ask(Route, Body("lines[][sku]=a&lines[][sku]=b&Lines[][count]=2", Form))).ShouldBeProblem(400);
        (await Ask("POST form", Body("name=Ann&age=7&tags=&tags[]=a&tags[]=b", Form))).ShouldBeOk("Ann 7");
    }

    [Test]
    public async Task An_endpoint_has_its_own_context() => (await Ask("POST adult", Body(Ann))).ShouldBeProblem(400, "/age:at_least");

    [Test]
    public async Task A_patch_is_merged_and_validated_in_the_context()
    {
        (await Ask("PATCH patch", Body("""{"age":31}""", Patch))).ShouldBeOk("Ann 31");
        (await Ask("PATCH patch", Body("""{"name":"root","age":3}"""))).ShouldBeProblem(400, "/name:taken", "/age:at_least");
        (await Ask("PATCH patch", Body("{", Patch))).ShouldBeProblem(400, ":malformed");
    }

    [Test]
    public async Task Arguments_that_the_framework_bound_are_validated()
    {
        (await Ask("POST bound", Body("""{"fullName":"Ann","age":7}"""))).ShouldBeOk("Ann 7");
        (await Ask("POST bound", Body("""{"fullName":"root","age":-1}""")))
            .ShouldBeProblem(400, "/fullName:taken", "/age:between");
        (await Ask("POST list", Body("""[{"fullName":"Ann"},{"fullName":"root"},null]""")))
            .ShouldBeProblem(400, "/1/fullName:taken", "/2:required");
    }

    internal static void Map(WebApplication app)
    {
        app.UseRequestLocalization(options => options.AddSupportedUICultures("en", "de").SetDefaultCulture("en"));
        app.UseRequestDecompression();
        app.MapControllers();
        var group = app.MapGroup("minimal").DisableAntiforgery().ValidateArguments();
        group.MapPost("json", (Valid<Member> member) => $"{member.Value}{string.Concat(member.Warnings.Select(warning => $" {warning.Key}"))}");
        group.MapPost("adult", [AttestContext("adult")] (Valid<Member> member) => $"{member.Value}");
        group.MapPost("form", (ValidForm<Member> member) => $"{member.Value}");
        group.MapGet("query", (ValidQuery<Member> member) => $"{member.Value}");
        group.MapPost("both", (ValidQuery<Member> member, ValidForm<Basket> basket) => $"{member.Value} {basket.Value}");
        group.MapPatch("patch", async (MergePatch<Member> patch) =>
            await patch.ApplyAsync(new("Ann", 30)) is var report && report.IsValid ? Results.Text($"{report.Value}") : report.ToProblem()).WithAttestContext("adult");
        group.MapPost("bound", (Member member) => $"{member}").ValidateArguments();
        group.MapPost("list", (List<Member> members) => $"{members.Count}");
    }

    private void Configure(IServiceCollection services)
    {
        services.AddAttestor(_ => { }, new() { MaxDocumentBytes = 1_000 })
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = 4_000)
            .Configure<FormOptions>(form => form.ValueCountLimit = 20)
            .AddRequestDecompression()
            .AddControllers()
            .AddXmlSerializerFormatters();
        if (hasProblemService)
        {
            services.AddProblemDetails(options => options.CustomizeProblemDetails = context => context.ProblemDetails.Instance = context.ProblemDetails.GetType().Name);
        }
    }

    private Task<Reply> Ask(string line, HttpContent body = null, params (string, string)[] headers) =>
        site.Client.AskAsync(line.Replace(" ", $" /{prefix}/"), body, headers);
}
