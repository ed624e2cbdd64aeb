using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Startup;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>The endpoint filter behind <c>ValidateAfterFilters()</c>, and the metadata that says so.</summary>
internal sealed class AfterFilters(EndpointBuilder endpoint)
{
    /// <summary>Whether an endpoint has a filter that runs only after the rules.</summary>
    public bool IsTooEarly { get; private set; }

    public static bool IsSet(Endpoint? endpoint) => endpoint?.Metadata.GetMetadata<AfterFilters>() is not null;

    public static void AddTo(EndpointBuilder endpoint)
    {
        StartupCheck.RequireSetup(endpoint);
        var filter = new AfterFilters(endpoint);
        endpoint.Metadata.Add(filter);
        endpoint.FilterFactories.Add(filter.Create);
    }

    private EndpointFilterDelegate Create(EndpointFilterFactoryContext context, EndpointFilterDelegate next)
    {
        // A group and its endpoint may both ask for it.
        if (endpoint.Metadata.OfType<AfterFilters>().Last() != this)
        {
            return next;
        }

        var checks = GuardedEndpoint.IsGuarded(endpoint.Metadata)
            ? ArgumentCheck.Of(context.MethodInfo, endpoint.Metadata, context.ApplicationServices)
            : [];
        if (checks.IsEmpty && !endpoint.Metadata.OfType<InputParameter>().Any())
        {
            return next;
        }

        // The framework has no place for a filter but the end of the list as it is when a convention runs.
        IsTooEarly = endpoint.FilterFactories.Last(factory => factory.Target is not ArgumentFilter).Target != this;
        return InputFilters.Validating(checks, next);
    }
}
