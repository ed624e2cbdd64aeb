using System.Reflection;
using System.Text.Json.Serialization;
using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Options;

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
        var faults = app.ApplicationServices.InScope(scope => (scope.GetService<EndpointDataSource>()?.Endpoints ?? [])
            .SelectMany(endpoint => FaultsOf(endpoint, scope).Select(fault => $"{endpoint.DisplayName}: {fault}"))
            .Distinct()
            .ToList());
        ThrowIfAny("Some endpoints cannot validate their input:", faults);
        var services = app.ApplicationServices;
        if (services.GetRequiredService<IOptions<AttestorAspNetCoreOptions>>().Value.WriteRepliesBySchema)
        {
            ThrowIfAny("Some replies would show a secret:", services.InScope(
                scope => SecretCheck.FaultsOf(scope.GetRequiredService<SchemaRegistry>()).Distinct().ToList()));
        }
    };

    private static void ThrowIfAny(string heading, List<string> faults)
    {
        if (faults.Count > 0)
        {
            throw new SchemaException(string.Join($"{Environment.NewLine}- ", faults.Prepend(heading)));
        }
    }

    private static IEnumerable<string> FaultsOf(Endpoint endpoint, IServiceProvider services)
    {
        var registry = services.GetRequiredService<SchemaRegistry>();
        var handlers = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods
            .Select(handler => services.GetRequiredService<PageBinding>().ParametersOf(handler.MethodInfo));
        var faults = (handlers ?? [InputParameter.Of(endpoint)])
            .SelectMany(inputs => FaultsOf(inputs, endpoint, registry))
            .Concat(ArgumentFaults(endpoint, registry, services));
        if (endpoint.Metadata.GetMetadata<AfterFilters>() is { IsTooEarly: true })
        {
            faults = faults.Append(
                "A filter is added after ValidateAfterFilters(), and would run after the rules. "
                + "Call ValidateAfterFilters() once more, after the last filter.");
        }

        return faults.OfType<string>();
    }

    private static List<string?> FaultsOf(
        IReadOnlyList<InputParameter> inputs, Endpoint endpoint, SchemaRegistry registry)
    {
        List<string?> faults = [.. inputs.Select(input => FaultOf(() => InputCheck.Run(input, endpoint, registry)))];
        if (faults.Exists(fault => fault is not null))
        {
            return faults;
        }

        // The framework keeps a form for every reader, but JSON can be read only once.
        var bodies = inputs.Where(input => input.ReadsBody).ToList();
        var count = bodies.Count + (GuardedEndpoint.BodyType(endpoint.Metadata) is null ? 0 : 1);
        if (count > 1 && bodies.Exists(body => body.Input.MainPart == RequestPart.Json))
        {
            faults.Add("More than one parameter reads the body. Keep one, with a schema that covers them all.");
        }

        return faults;
    }

    private static IEnumerable<string?> ArgumentFaults(
        Endpoint endpoint, SchemaRegistry registry, IServiceProvider services)
    {
        if (endpoint.GuardedMethod() is not { } method)
        {
            return endpoint.Metadata.GetMetadata<ValidateArgumentsAttribute>() is null
                ? []
                : ["[ValidateArguments] works only on controllers. Call ValidateArguments() on the endpoint instead."];
        }

        var checks = ArgumentCheck.Of(method, endpoint.Metadata, services);
        var faults = checks.Select(check => ContextFault(check, endpoint, registry));
        if (GuardedEndpoint.BodyType(endpoint.Metadata) is not { } body || !HoldsEntity(body) || registry.Has(body))
        {
            return faults;
        }

        // An abstract type needs no schema if each subtype that the serializer may choose has one.
        var entity = body.ItemOrSelf();
        var subtypes = entity.GetCustomAttributes<JsonDerivedTypeAttribute>().Select(one => one.DerivedType).ToList();
        var needed = entity.IsAbstract && subtypes.Count > 0 && !registry.Has(entity) ? subtypes : [entity];
        return faults.Concat(needed.Select(type => FaultOf(() => registry.OptionsFor(type))));
    }

    private static string? ContextFault(ArgumentCheck check, Endpoint endpoint, SchemaRegistry registry)
    {
        var schema = check.Schemas.All[0];
        var context = check.OptionsAt(endpoint, registry).Contexts
            .Except(schema.Contexts.Add(new AttestOptions().Context))
            .FirstOrDefault();
        return schema.Contexts.IsEmpty || context is null
            ? null
            : $"The schema of {schema.ValueType.Name} has no context \"{context}\". "
                + $"Use one of {string.Join(", ", schema.Contexts)}.";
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
