using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

[TestFixture("minimal")]
[TestFixture("api")]
public class FormTests(string prefix)
{
    private const string NoFile = ":application/octet-stream:0";
    private static readonly (string, string) Photo = ("photo", "a.PNG:image/png:5");
    private Site site;

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(Map, services => services
        .AddAttestor(schemas => schemas.Add(Album.Schema).Add(Offer.Schema), new() { RejectUnknownKeys = true })
        .AddAttestorAspNetCore(options =>
        {
            options.ReadFormsInRequestCulture = true;
            options.IgnoredKeys.Add("api-version");
        })
        .Configure<FormOptions>(form => form.MultipartBodyLengthLimit = 1_000)
        .AddAntiforgery()
        .AddEphemeralKeys()
        .AddOpenApi()
        .AddOnly<Actions>());

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TearDown]
    public void Nothing_was_logged_as_an_error()
    {
        var errors = site.Errors.ToArray();
        site.Errors.Clear();
        errors.ShouldBeEmpty();
    }

    [Test]
    public async Task Files_are_attributes_alone_in_lists_and_nested() => (await Ask("POST album", Multipart(
            Photo, ("scans", "b.pdf:application/pdf:2"), ("scans", NoFile), ("scans", "c.pdf:application/pdf:3"),
            ("pages[0].caption", "One"), ("pages[0].picture", "d.gif:image/gif:4"),
            ("pages[1].caption", "Two"), ("pages[1].picture", NoFile))))
        .ShouldBeOk("a.PNG b.pdf+c.pdf One4+Two");

    [TestCase("a.png:image/png:11", "/photo:max_file_size")]
    [TestCase("a.png:image/png:0", "/photo:min_file_size")]
    [TestCase("a.png.exe:image/png:5", "/photo:file_extension")]
    [TestCase("apng:image/png:5", "/photo:file_extension")]
    [TestCase("a.png:text/html:5", "/photo:file_content_type")]
    [TestCase("a.png:*/*:5", "/photo:file_content_type")]
    [TestCase("a.png:nonsense:5", "/photo:file_content_type")]
    [TestCase("a.png", "/photo:not_a_file")]
    [TestCase(NoFile, "/photo:required")]
    public async Task A_bad_file_is_a_violation(string file, string violation) =>
        (await Ask("POST album", Multipart(("photo", file)))).ShouldBeProblem(400, violation);

    [Test]
    public async Task A_list_of_files_has_a_count_and_rules_for_each()
    {
        var scan = ("scans", "b.pdf:application/pdf:2");

        (await Ask("POST album", Multipart(Photo, scan, scan, ("scans", "c.doc:application/pdf:2"))))
            .ShouldBeProblem(400, "/scans:max_count", "/scans/2:file_extension");
        (await Ask("POST album", Multipart(Photo, Photo))).ShouldBeProblem(400, "/photo:duplicate_key");
        (await Ask("POST album", Multipart(("photo.x", "1")))).ShouldBeProblem(400, "/photo:invalid_format");
        (await Ask("POST album", Multipart(Photo, ("pages[0].caption", "a.png:image/png:1"))))
            .ShouldBeProblem(400, "/pages/0/caption:invalid_format");
    }

    [Test]
    public async Task The_message_of_a_file_rule_names_its_bound() =>
        ((string)(await Ask("POST album", Multipart(("photo", "a.png:image/png:11")))).Json["errors"]["photo"][0])
            .ShouldBe("photo is too large (maximum size in bytes: 10).");

    [Test]
    public void A_file_rule_that_could_never_work_is_a_mistake()
    {
        Should.Throw<SchemaException>(() => Policy.For<IFormFile>().MaxFileSize(-1));
        Should.Throw<SchemaException>(() => Policy.For<IFormFile>().FileExtension("png,jpg"));
        Should.Throw<SchemaException>(() => Policy.For<IFormFile>().FileContentType("png"));
    }

    [Test]
    public async Task The_keys_of_other_parameters_and_of_middleware_are_not_unknown()
    {
        const string Query = "GET query?name=Ann&age=7&price=1&page=2&per-page=3&culture=de&api-version=2";

        (await Ask(Query)).ShouldBeOk("Ann 7 1");
        (await Ask($"{Query}&names=1")).ShouldBeProblem(400, "/names:unknown_key", "/names:unknown_key");
        (await Ask("POST beside", Multipart(("price", "1"), ("note", "x"), ("photo", NoFile), ("other", NoFile))))
            .ShouldBeOk("1 x");
        (await Ask("POST beside", Multipart(("price", "1"), ("note", "x"), ("other", "y"))))
            .ShouldBeProblem(400, "/other:unknown_key");
    }

    [Test]
    public async Task A_bad_form_is_a_problem_beside_a_file_that_the_framework_binds()
    {
        (await Ask("POST beside", Multipart(("photo", "a.png:image/png:2000")))).ShouldBeProblem(413);
        (await Ask("POST beside", Body("--b", "multipart/form-data; boundary=b"))).ShouldBeProblem(400);
        (await site.Client.AskAsync("POST /guarded", Multipart(("price", "1"), Photo))).ShouldBeProblem(400);
    }

    [TestCase("de", "price=1.234", "1234")]
    [TestCase("en", "price=1.234", "1.234")]
    [TestCase("de", "price=1.234&__Invariant=price", "1.234")]
    [TestCase("de", "Offer.Price=1.234&__Invariant=Offer.Price", "1.234")]
    public async Task A_form_is_read_in_the_culture_of_the_request(string culture, string form, string price) =>
        (await Ask($"POST offer?culture={culture}&rate=1.234", Body(form, Form))).ShouldBeOk($"{price} 1.234");

    [Test]
    public async Task A_submitted_form_reaches_its_handler_with_its_violations()
    {
        (await Ask("POST submitted", Body("price=x", Form))).ShouldBeOk("invalid_format");
        (await Ask("POST submitted", Body("{}"))).ShouldBeProblem(415);
    }

    [Test]
    public async Task A_controller_can_show_a_failed_form_again() =>
        (await site.Client.AskAsync("POST /api/again", Body("offer.Price=cheap", Form)))
            .ShouldBeOk("cheap: price must be a number.");

    [Test]
    public async Task A_fault_of_the_disk_is_logged_and_is_not_blamed_on_the_client()
    {
        var cookie = await CookieAsync();

        (await Ask("POST album", Multipart(Photo), ("X-No-Disk", "1"))).Status.ShouldBe(500);
        (await site.Client.AskAsync("POST /guarded", Multipart(Photo), ("X-No-Disk", "1"), ("Cookie", cookie)))
            .Status.ShouldBe(500);

        site.Errors.Count(error => error.Contains(nameof(DirectoryNotFoundException))).ShouldBe(2);
        site.Errors.Clear();
    }

    [Test]
    public async Task Files_are_described_as_binary_parts()
    {
        var document = (await site.Client.AskAsync("GET /openapi/v1.json")).Json;
        var beside = document["paths"][$"/{prefix}/beside"]["post"]["requestBody"]["content"]["multipart/form-data"];

        document["paths"][$"/{prefix}/album"]["post"]["requestBody"]["content"].ToJsonString()
            .ShouldBe("""{"multipart/form-data":{"schema":{"$ref":"#/components/schemas/AlbumInput"}}}""");
        document["components"]["schemas"]["AlbumInput"]["properties"]["photo"].ToJsonString()
            .ShouldBe("""{"type":"string","format":"binary"}""");
        beside["schema"]["properties"].AsObject().Select(field => field.Key)
            .ShouldBe(["price", "note", "photo"], ignoreOrder: true);
    }

    private static string Text(decimal? number) => number?.ToString(CultureInfo.InvariantCulture);

    private static string Keys(SubmittedForm<Offer> offer) =>
        string.Concat(offer.Report.Violations.Select(one => one.Key));

    private static void Map(WebApplication app)
    {
        app.Use((http, next) =>
        {
            if (http.Request.Headers.ContainsKey("X-No-Disk"))
            {
                var missing = Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString());
                http.Request.Body = new FileBufferingReadStream(http.Request.Body, 1, null, missing);
            }

            return next(http);
        });
        app.UseRequestLocalization("en", "de");
        app.UseAntiforgery();
        app.MapControllers();
        app.MapOpenApi();
        app.MapGet("token", (HttpContext http, Microsoft.AspNetCore.Antiforgery.IAntiforgery antiforgery) =>
            antiforgery.GetAndStoreTokens(http).RequestToken);
        app.MapPost("guarded", (ValidForm<Offer> offer, IFormFile? photo) => "");
        var group = app.MapGroup("minimal").DisableAntiforgery();
        group.MapPost("album", (ValidForm<Album> album) => $"{album.Value}");
        group.MapPost("offer", (ValidForm<Offer> offer) => $"{Text(offer.Value.Price)} {Text(offer.Value.Rate)}");
        group.MapPost("submitted", Keys);
        group.MapPost("beside", (ValidForm<Offer> offer, [FromForm] string note, IFormFile? photo) =>
            $"{offer.Value.Price} {note}");
        group.MapGet(
            "query",
            (ValidQuery<Member> member, ValidQuery<Offer> offer, [AsParameters] Paging paging, Names names) =>
                $"{member.Value} {offer.Value.Price}");
    }

    private async Task<string> CookieAsync()
    {
        using var response = await site.Client.GetAsync("/token");
        return response.Headers.GetValues("Set-Cookie").Single().Split(';')[0];
    }

    private Task<Reply> Ask(string line, HttpContent body = null, params (string, string)[] headers) =>
        site.Client.AskAsync(line.Replace(" ", $" /{prefix}/"), body, headers);

    public sealed class Paging
    {
        public int Page { get; set; }

        [FromQuery(Name = "per-page")]
        public int Size { get; set; }
    }

    public sealed record Offer(decimal Price, decimal? Rate)
    {
        public static EntitySchema<Offer> Schema { get; } =
            EntitySchema<Offer>.Attribute(x => x.Price).Attribute(x => x.Rate).FromQuery().Build();
    }

    public sealed record Page(string Caption, IFormFile? Picture);

    public sealed record Album(IFormFile Photo, IReadOnlyList<IFormFile>? Scans, Page[]? Pages)
    {
        public static EntitySchema<Album> Schema { get; } = EntitySchema<Album>
            .Attribute(x => x.Photo).MinFileSize(1).MaxFileSize(10).FileExtension("png", ".jpg")
                .FileContentType("image/*")
            .Attribute(x => x.Scans).MaxCount(2).Each(Policy.For<IFormFile>().FileExtension(".pdf"))
            .Attribute(x => x.Pages)
                .Each(EntitySchema<Page>.Attribute(x => x.Caption).Attribute(x => x.Picture).Build())
            .Build();

        public override string ToString() =>
            $"{Photo.FileName} {string.Join('+', Scans.Select(scan => scan.FileName))} "
            + string.Join('+', Pages.Select(page => $"{page.Caption}{page.Picture?.Length}"));
    }

    [ApiController]
    [Route("api")]
    public sealed class Actions : ControllerBase
    {
        [HttpPost("album")]
        public IActionResult Upload(ValidForm<Album> album) => Content($"{album.Value}");

        [HttpPost("offer")]
        public IActionResult Bid(ValidForm<Offer> offer) =>
            Content($"{Text(offer.Value.Price)} {Text(offer.Value.Rate)}");

        [HttpPost("submitted")]
        public IActionResult Submitted(SubmittedForm<Offer> offer) => Content(Keys(offer));

        [HttpPost("again")]
        public IActionResult Again(SubmittedForm<Offer> offer) =>
            ModelState["Offer.Price"] is { Errors: [var error] } price
                ? Content($"{price.AttemptedValue}: {error.ErrorMessage}")
                : NoContent();

        [HttpPost("beside")]
        public IActionResult Beside(ValidForm<Offer> offer, [FromForm] string note, IFormFile? photo) =>
            Content($"{offer.Value.Price} {note}");

        [HttpGet("query")]
        public IActionResult Query(
            ValidQuery<Member> member, ValidQuery<Offer> offer, [FromQuery] Paging paging, Names names) =>
            Content($"{member.Value} {offer.Value.Price}");
    }
}
