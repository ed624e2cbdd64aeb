using System.Reflection;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Razor.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>Gives MVC the controller or page of one test, and none of the assembly's others.</summary>
internal static class Parts
{
    public static IMvcBuilder AddOnly<TController>(this IServiceCollection services) =>
        services.AddControllers().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.FeatureProviders.Add(new OneController(typeof(TController)));
        });

    public static IMvcBuilder AddPage<TPage>(this IServiceCollection services) =>
        services.AddEphemeralKeys().AddRazorPages().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.ApplicationParts.Add(new OnePage(typeof(TPage)));
        });

    public static IServiceCollection AddEphemeralKeys(this IServiceCollection services) =>
        services.AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider());

    private sealed class OneController(Type type) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature) =>
            feature.Controllers.Add(type.GetTypeInfo());
    }

    private sealed class OnePage(Type type) : ApplicationPart, IRazorCompiledItemProvider
    {
        public override string Name => type.Name;

        public IEnumerable<RazorCompiledItem> CompiledItems => [new Item(type)];
    }

    private sealed class Item(Type type) : RazorCompiledItem
    {
        public override string Identifier => "/Pages/Index.cshtml";

        public override string Kind => "mvc.1.0.razor-page";

        public override IReadOnlyList<object> Metadata => [];

        public override Type Type => type;
    }
}
