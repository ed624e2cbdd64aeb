using Attestor.Fluent;
using WebApi;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

// begin-snippet: web-setup
builder.Services
    .AddAttestor(schemas => schemas.Add<Transfer>().Add<Customer>(), new() { Localizer = Texts.Catalog })
    .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true);
// end-snippet
builder.Services.AddSingleton<Bank>().AddProblemDetails().AddOpenApi().AddControllers();
builder.Services.AddRazorPages();

var app = builder.Build();

// begin-snippet: web-localization
app.UseRequestLocalization(options => options.AddSupportedUICultures("en", "de").SetDefaultCulture("en"));
// end-snippet
app.MapOpenApi();
app.MapControllers();
app.MapRazorPages();

// begin-snippet: web-post
app.MapPost("/transfers", async (Valid<Transfer> transfer, Bank bank) =>
    TypedResults.Created($"/transfers/{await bank.AddAsync(transfer.Value)}", transfer.Value));
// end-snippet

app.MapGet("/transfers/{id:long}", async (long id, Bank bank) =>
    await bank.FindAsync(id) is { } transfer ? Results.Ok(transfer) : Results.NotFound());

// begin-snippet: web-patch
app.MapPatch("/transfers/{id:long}", async (long id, MergePatch<Transfer> patch, Bank bank) =>
{
    if (await bank.FindAsync(id) is not { } stored)
    {
        return Results.NotFound();
    }

    var report = await patch.ApplyAsync(stored);
    if (report.IsInvalid)
    {
        return report.ToProblem();
    }

    return await bank.ReplaceAsync(id, stored, report.Value) ? Results.Ok(report.Value) : Results.Conflict();
});
// end-snippet

app.Run();
