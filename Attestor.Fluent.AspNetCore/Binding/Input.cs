using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.AspNetCore.Startup;
using Microsoft.AspNetCore.Http.Metadata;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>How one type of parameter is read from a request. It is also the metadata by which an endpoint is known to have one.</summary>
internal abstract class Input
{
    /// <summary>What a schema needs of its type in a trimmed application.</summary>
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors
        | DynamicallyAccessedMemberTypes.AllProperties | DynamicallyAccessedMemberTypes.AllFields;

    public abstract Type EntityType { get; }

    /// <summary>The media types of the body, as documented; none for a query string.</summary>
    public abstract ImmutableArray<string> MediaTypes { get; }

    public virtual bool IsPatch => false;

    /// <summary>Whether an attribute tells the framework to bind a parameter from the body or the query string.</summary>
    public static bool NamesSource(object attribute) => attribute is IFromBodyMetadata or IFromFormMetadata or IFromQueryMetadata;

    /// <summary>
    /// Gives the argument. If the request is bad, that is a placeholder, and the request gets an <see cref="AttestProblem"/> as a feature.
    /// </summary>
    public abstract ValueTask<object> BindAsync(HttpContext http);

    public abstract JsonObject Export(SchemaRegistry registry, string context);

    /// <summary>Throws the <see cref="SchemaException"/> that a request would run into, without running a rule or making an entity.</summary>
    public abstract void Probe(SchemaRegistry registry, AttestOptions? options);

    public virtual void AddTo(EndpointBuilder endpoint, ParameterInfo parameter)
    {
        StartupCheck.RequireSetup(endpoint);

        // The framework would fill the wrapper itself, with a value that no rule has seen.
        if (parameter.GetCustomAttributes().FirstOrDefault(attribute => attribute is AsParametersAttribute || NamesSource(attribute)) is { } source)
        {
            throw new SchemaException($"{endpoint.DisplayName}: {parameter.Name} is read by its schema. Remove the {source.GetType().Name} from it.");
        }

        endpoint.Metadata.Add(this);

        // Binding cannot answer a request, so a filter does. It goes first, so that no other filter sees a placeholder.
        endpoint.FilterFactories.Insert(0, static (_, next) => call =>
            call.HttpContext.Features.Get<AttestProblem>() is { } problem ? new(problem) : next(call));
    }

    protected static void Refuse(HttpContext http, AttestProblem problem) =>
        http.Features.Set(http.Features.Get<AttestProblem>()?.And(problem) ?? problem);
}

internal abstract class Input<[DynamicallyAccessedMembers(Input.Members)] T> : Input
{
    public override Type EntityType => typeof(T);

    public override JsonObject Export(SchemaRegistry registry, string context) =>
        registry.Get<T>().ToJsonSchema(IsPatch ? JsonSchemaDirection.Patch : JsonSchemaDirection.Input, context).Schema;

    public override void Probe(SchemaRegistry registry, AttestOptions? options)
    {
        // A document that breaks off gets as far as the reader of each attribute and no further. A patch needs no way to create the type.
        var schema = registry.Get<T>();
        var openings = schema.Descriptor.Attributes
            .Select(attribute => $"{{\"{JsonEncodedText.Encode(attribute.Name)}\":")
            .SelectMany(opening => new[] { opening + "{", opening + "[{" });
        foreach (var json in IsPatch ? [""] : openings.Prepend("{"))
        {
            schema.ParseJsonAsync(json, options).GetAwaiter().GetResult();
        }
    }

    /// <summary>The schema, with the request's services and the endpoint's context.</summary>
    protected static EntitySchema<T> SchemaFor(HttpContext http)
    {
        var schema = http.RequestServices.GetRequiredService<SchemaRegistry>().Get<T>();
        return AttestContextAttribute.OptionsOf(http.GetEndpoint()) is { } options ? schema.WithOptions(options) : schema;
    }
}
