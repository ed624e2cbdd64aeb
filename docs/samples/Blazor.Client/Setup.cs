using Attestor.Fluent;
using Microsoft.Extensions.Localization;

namespace Blazor.Client;

public static class Setup
{
    /// <summary>What the forms need, on the server and in the browser alike.</summary>
    public static IServiceCollection AddForms(this IServiceCollection services)
    {
        // begin-snippet: blazor-setup
        services.AddAttestor(schemas => schemas.Add(Order.Schema).Add(Profile.Schema));
        // end-snippet
        return services.AddSingleton<IStringLocalizer>(Texts.Catalog);
    }
}
