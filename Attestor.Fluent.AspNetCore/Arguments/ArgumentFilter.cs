using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.AspNetCore.Startup;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>The endpoint filter behind <c>ValidateArguments()</c>, and the metadata that says so.</summary>
internal sealed class ArgumentFilter(EndpointBuilder endpoint)
{
    public static void AddTo(EndpointBuilder endpoint)
    {
        // A group and its endpoint may both ask for it.
        if (endpoint.Metadata.OfType<ArgumentFilter>().Any())
        {
            return;
        }

        StartupCheck.RequireSetup(endpoint);
        var filter = new ArgumentFilter(endpoint);
        endpoint.Metadata.Add(filter);
        endpoint.FilterFactories.Add(filter.Create);
    }

    private EndpointFilterDelegate Create(EndpointFilterFactoryContext context, EndpointFilterDelegate next)
    {
        var checks = endpoint.Metadata.OfType<AfterFilters>().Any()
            ? []
            : ArgumentCheck.Of(context.MethodInfo, endpoint.Metadata, context.ApplicationServices);
        return checks.IsEmpty ? next : async call =>
            await ArgumentCheck.RunAsync(checks, call.HttpContext, position => call.Arguments[position])
            ?? await next(call);
    }
}
