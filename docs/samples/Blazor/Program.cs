using Attestor.Fluent;
using Blazor;
using Blazor.Client;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents();
builder.Services.AddForms().AddAttestorAspNetCore().AddScoped<IShop, Shop>();

var app = builder.Build();
string[] cultures = ["en", "de"];
app.UseRequestLocalization(options =>
    options.AddSupportedCultures(cultures).AddSupportedUICultures(cultures).SetDefaultCulture(cultures[0]));
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode();

app.MapGet("/api/vouchers", (string code, IShop shop, CancellationToken cancellation) =>
    shop.HasVoucherAsync(code, cancellation));
app.MapPost("/api/orders", (Valid<Order> order) => Results.NoContent())
    .WithMetadata(new AttestContextAttribute(Order.Placing));

app.Run();
