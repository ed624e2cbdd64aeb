using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>
/// Handlers of a page that prints its model state. <see cref="SampleTests"/> has one with tag helpers.
/// </summary>
public class PageTests
{
    private Site site;

    [OneTimeSetUp]
    public async Task Start() =>
        site = await Site.StartAsync(
            app => app.MapRazorPages(),
            services => services.AddAttestor(_ => { }, new() { RejectUnknownKeys = true }).AddPage<View<Handlers>>());

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [TestCase("name=Ann&age=7")]
    [TestCase("Input.Name=Ann&Input.Age=7&Remember=true")]
    public async Task A_valid_form_reaches_its_handler(string form) =>
        (await site.Client.AskAsync("POST /", Body(form, Form))).ShouldBeOk("Ann 7");

    [Test]
    public async Task A_failed_form_is_shown_again_with_what_was_typed() =>
        (await site.Client.AskAsync("POST /", Body("Input.Name=Ann&Input.Age=old", Form))).ShouldBe(
            new(400, "text/html", "loaded|Input.Age=old age must be a whole number, such as 42.|Input.Name=Ann "));

    [Test]
    public async Task A_handler_can_show_it_again_itself() =>
        (await site.Client.AskAsync("POST /?handler=own", Body("name=A&age=7", Form))).ShouldBeOk(
            "handled|age=7 |FullName= name must have a length between 2 and 10.|name=A ");

    [Test]
    public async Task Keys_too_deep_for_the_model_state_are_no_crash()
    {
        var deep = string.Concat(Enumerable.Repeat(".gift", 40));

        var reply = await site.Client.AskAsync("POST /?handler=basket", Body($"basket{deep}.lines[0].sku=1", Form));

        reply.Status.ShouldBe(400);
        reply.Text.ShouldContain("sku is not in the expected format.");
    }

    [Test]
    public async Task Other_inputs_and_unreadable_forms_get_a_problem()
    {
        (await site.Client.AskAsync("GET /?handler=find&name=Ann&age=7")).ShouldBeOk("Ann 7");
        (await site.Client.AskAsync("GET /?handler=find&name=Ann")).ShouldBeProblem(400, "/age:required");
        (await site.Client.AskAsync("POST /", Body("{}"))).ShouldBeProblem(415);
    }

    [Test]
    public async Task A_handler_whose_type_has_no_schema_fails_at_start_up()
    {
        var error = await Should.ThrowAsync<SchemaException>(() =>
            Site.StartAsync(app => app.MapRazorPages(), services => services.AddPage<View<Unregistered>>()));

        error.Message.ShouldContain("No schema is registered for Line.");
    }

    [IgnoreAntiforgeryToken]
    public sealed class Handlers : PageModel
    {
        [BindProperty]
        public bool Remember { get; set; }

        public override void OnPageHandlerExecuting(PageHandlerExecutingContext context) =>
            ViewData["state"] = "loaded";

        public IActionResult OnGetFind(ValidQuery<Member> member) => Content($"{member.Value}");

        public IActionResult OnPost(ValidForm<Member> input) => Content($"{input.Value}");

        public IActionResult OnPostBasket(ValidForm<Basket> basket) => Content($"{basket.Value}");

        public void OnPostOwn(SubmittedForm<Member> input) =>
            ViewData["state"] = input.Report.IsInvalid ? "handled" : "";
    }

    public sealed class Unregistered : PageModel
    {
        public IActionResult OnPost(ValidForm<Line> line) => Page();
    }

    /// <summary>What the Razor compiler would make of a page.</summary>
    public sealed class View<TModel> : Page
    {
        public TModel Model => (TModel)PageContext.ViewData.Model;

        public override Task ExecuteAsync()
        {
            var fields = ModelState.OrderBy(field => field.Key, StringComparer.OrdinalIgnoreCase).Select(field =>
                $"|{field.Key}={field.Value.AttemptedValue} "
                + string.Concat(field.Value.Errors.Select(error => error.ErrorMessage)));
            WriteLiteral($"{PageContext.ViewData["state"]}{string.Concat(fields)}");
            return Task.CompletedTask;
        }
    }
}
