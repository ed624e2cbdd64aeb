using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;

namespace Attestor.Fluent.AspNetCore.Startup;

/// <summary>Stops the application, before it listens, with one error for all the endpoints that could not validate their input.</summary>
internal sealed class StartupCheck : IStartupFilter
{
    public static void RequireSetup(EndpointBuilder endpoint)
    {
        if (endpoint.ApplicationServices.GetService<StartupCheck>() is null)
        {
            throw new SchemaException(
                $"{endpoint.DisplayName} validates its input by a schema. Call services.AddAttestor(…).AddAttestorAspNetCore() at start-up.");
        }
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        // The endpoints are known only once the rest of the pipeline is built.
        next(app);
        using var scope = app.ApplicationServices.CreateScope();
        var faults = (scope.ServiceProvider.GetService<EndpointDataSource>()?.Endpoints ?? [])
            .SelectMany(endpoint => FaultsOf(endpoint, scope.ServiceProvider).Select(fault => $"{endpoint.DisplayName}: {fault}"))
            .Distinct()
            .ToList();
        if (faults.Count > 0)
        {
            throw new SchemaException(string.Join($"{Environment.NewLine}- ", faults.Prepend("Some endpoints cannot validate their input:")));
        }
    };

    private static IEnumerable<string> FaultsOf(Endpoint endpoint, IServiceProvider services)
    {
        var registry = services.GetRequiredService<SchemaRegistry>();
        var inputs = endpoint.Metadata.GetOrderedMetadata<Input>();
        List<string?> faults = [.. inputs.Select(input => FaultOf(() => input.Probe(registry, AttestContextAttribute.OptionsOf(endpoint))))];

        // The framework keeps a form for every reader, but JSON can be read only once.
        var (bodies, bodyType) = (inputs.Where(input => !input.MediaTypes.IsEmpty).ToList(), endpoint.BodyType());
        if (bodies.Count + (bodyType is null ? 0 : 1) > 1 && bodies.Exists(input => input.MediaTypes.Contains("application/json")))
        {
            faults.Add("More than one parameter reads the body. Keep one, with a schema that covers them all.");
        }

        if (endpoint.GuardedMethod() is { } method)
        {
            var checks = ArgumentCheck.Of(method, services);
            faults.AddRange(checks.Select(check => ContextFault(check, endpoint, registry)));
            if (bodyType is not null && HoldsEntity(bodyType) && !checks.Any(check => check.ValueType == bodyType))
            {
                faults.Add(FaultOf(() => registry.OptionsFor(ArgumentCheck.ItemOrSelf(bodyType))));
            }
        }
        else if (endpoint.Metadata.GetMetadata<ValidateArgumentsAttribute>() is not null)
        {
            faults.Add("[ValidateArguments] works only on controllers. Call ValidateArguments() on the endpoint instead.");
        }

        return faults.OfType<string>();
    }

    private static string? ContextFault(ArgumentCheck check, Endpoint endpoint, SchemaRegistry registry)
    {
        var context = check.OptionsAt(endpoint, registry).Context;
        var schema = (Descriptors.SchemaDescriptor)registry.Find(check.EntityType)!.Descriptor.Children[0];
        return schema.Contexts.IsEmpty || context == new AttestOptions().Context || schema.Contexts.Contains(context)
            ? null
            : $"The schema of {check.EntityType.Name} has no context \"{context}\". Use one of {string.Join(", ", schema.Contexts)}.";
    }

    /// <summary>Text, numbers, JSON elements, files and the like need no schema.</summary>
    private static bool HoldsEntity(Type type) => type.GetElementType() is { } item
        ? HoldsEntity(item)
        : (!type.IsEnum && type.Namespace?.Split('.')[0] is not ("System" or "Microsoft")) || type.GenericTypeArguments.Any(HoldsEntity);

    private static string? FaultOf(Action probe)
    {
        try
        {
            probe();
            return null;
        }
        catch (SchemaException error)
        {
            return error.Message;
        }
    }
}
