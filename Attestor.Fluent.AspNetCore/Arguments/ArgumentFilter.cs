using Attestor.Fluent.AspNetCore.Startup;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>The endpoint filter behind <c>ValidateArguments()</c>, and the metadata that says an endpoint has it.</summary>
internal sealed class ArgumentFilter
{
    public static void AddTo(EndpointBuilder endpoint)
    {
        // A group and its endpoint may both ask for it.
        if (endpoint.Metadata.OfType<ArgumentFilter>().Any())
        {
            return;
        }

        StartupCheck.RequireSetup(endpoint);
        endpoint.Metadata.Add(new ArgumentFilter());
        endpoint.FilterFactories.Add(static (context, next) =>
            ArgumentCheck.Of(context.MethodInfo, context.ApplicationServices) is { IsEmpty: false } checks
            ? async call => await ArgumentCheck.RunAsync(checks, call.HttpContext, position => call.Arguments[position]) ?? await next(call)
            : next);
    }
}
