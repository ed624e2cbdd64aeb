using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>What schemas have to do with one described endpoint.</summary>
internal sealed class Operation
{
    /// <param name="api">The description.</param>
    /// <param name="services">A scope.</param>
    public Operation(ApiDescription api, IServiceProvider services)
    {
        var registry = services.GetRequiredService<SchemaRegistry>();
        Endpoint = EndpointOf(api, services);
        Inputs = [.. InputParameter.Of(Endpoint).Select(input => new InputDescription(input, Endpoint, registry))];
        var validates = Inputs.Count > 0
            || Endpoint.Metadata.GetMetadata<ProducesViolations>() is not null
            || (Endpoint.GuardedMethod() is { } method
                && !ArgumentCheck.Of(method, Endpoint.Metadata, services).IsEmpty);
        ProblemStatuses = Inputs.Exists(input => input.Parameter.ReadsBody) ? [400, 413, 415] : validates ? [400] : [];
    }

    public Endpoint Endpoint { get; }

    public List<InputDescription> Inputs { get; }

    /// <summary>The problems that it can answer with.</summary>
    public ImmutableArray<int> ProblemStatuses { get; }

    /// <summary>
    /// The description of an action lacks what parameters and conventions add to its endpoint; that of a minimal API
    /// has it all.
    /// </summary>
    private static Endpoint EndpointOf(ApiDescription api, IServiceProvider services)
    {
        var action = api.ActionDescriptor;
        var mapped = action is ControllerActionDescriptor ? services.GetService<EndpointDataSource>()?.Endpoints : null;
        return mapped?.FirstOrDefault(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>()?.Id == action.Id)
            ?? new RouteEndpoint(
                static _ => Task.CompletedTask,
                RoutePatternFactory.Parse(api.RelativePath ?? ""),
                order: 0,
                new(action.EndpointMetadata),
                action.DisplayName);
    }
}
