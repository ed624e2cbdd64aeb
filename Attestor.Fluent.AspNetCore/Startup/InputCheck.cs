using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;

namespace Attestor.Fluent.AspNetCore.Startup;

/// <summary>Throws a <see cref="SchemaException"/> for a parameter that no request could fill.</summary>
internal static class InputCheck
{
    public static void Run(InputParameter parameter, Endpoint endpoint, SchemaRegistry registry)
    {
        var layout = parameter.Layout;
        if (layout.Attributes.FirstOrDefault(one => one.InputType == typeof(IFormFileCollection)) is { } files)
        {
            throw new SchemaException($"{files.Member.Name} cannot be built. Make it an IReadOnlyList<IFormFile>.");
        }

        parameter.Input.Probe(parameter, AttestContextAttribute.OptionsOf(endpoint));

        // One action may have several conventional routes, of which only some have a value.
        var isConventional = endpoint.Metadata.GetMetadata<ActionDescriptor>() is { AttributeRouteInfo: null };
        var readsRoute = layout.Sources.Values.Any(source => source.Part == RequestPart.Route);
        if (readsRoute && !isConventional && endpoint is RouteEndpoint routed)
        {
            CheckRoute(parameter, routed, registry);
        }
    }

    private static void CheckRoute(InputParameter parameter, RouteEndpoint endpoint, SchemaRegistry registry)
    {
        var route = endpoint.RoutePattern;
        var names = route.Parameters.Select(one => one.Name).Concat(route.Defaults.Keys).ToList();
        var missing = new InputDescription(parameter, endpoint, registry).Fields
            .Where(field => field is { Part: RequestPart.Route, IsRequired: true })
            .FirstOrDefault(field => RequestFields.RouteNameOf(parameter, field.Attribute, names) is null);
        if (missing is not null)
        {
            throw new SchemaException(
                $"The route has no value for {missing.Attribute}, which is FromRoute(). Add {{{missing.Name}}} to it.");
        }
    }
}
