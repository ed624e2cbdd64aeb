using System.Text.Json.Nodes;
using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Adds to an operation what its schemas read, and the problems that it can answer with.</summary>
internal sealed class OperationDescriber : IOpenApiOperationTransformer
{
    private const string Problem = """
        {
          "type": "object",
          "properties": {
            "type": { "type": "string" },
            "title": { "type": "string" },
            "status": { "type": "integer" },
            "detail": { "type": "string" },
            "instance": { "type": "string" },
            "errors": { "type": "object", "additionalProperties": { "type": "array", "items": { "type": "string" } } },
            "violations": { "type": "array", "items": { "$ref": "#/$defs/Violation" } }
          },
          "$defs": {
            "Violation": {
              "type": "object",
              "required": ["pointer", "key", "message"],
              "properties": {
                "pointer": { "type": "string", "format": "json-pointer" },
                "key": { "type": "string" },
                "message": { "type": "string" },
                "causes": { "type": "array", "items": { "$ref": "#/$defs/Violation" } }
              }
            }
          }
        }
        """;

    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        using var scope = context.ApplicationServices.CreateScope();
        var (services, components) = (scope.ServiceProvider, new Components(context.Document!));
        var registry = services.GetRequiredService<SchemaRegistry>();
        var endpoint = EndpointOf(context.Description.ActionDescriptor, services);
        var inputs = endpoint.Metadata.GetOrderedMetadata<Input>();
        foreach (var input in inputs.Distinct())
        {
            var name = AttestContextAttribute.OptionsOf(endpoint)?.Context ?? registry.OptionsFor(input.EntityType).Context;
            var suffix = name == new AttestOptions().Context ? ".Input" : $".Input.{name}";
            var schema = components.Add(input.Export(registry, name), input.EntityType.Name.Split('`')[0] + (input.IsPatch ? "Patch" : ""), suffix);
            Describe(operation, input, schema);
        }

        if (inputs.Count > 0 || endpoint.Metadata.GetMetadata<ProducesViolations>() is not null
            || (endpoint.GuardedMethod() is { } method && !ArgumentCheck.Of(method, services).IsEmpty))
        {
            var problem = components.Add(JsonNode.Parse(Problem)!.AsObject(), "Problem", ".Attestor");
            foreach (var status in inputs.Any(input => !input.MediaTypes.IsEmpty) ? [400, 413, 415] : new[] { 400 })
            {
                AddProblem(operation, status, problem);
            }
        }

        return Task.CompletedTask;
    }

    /// <summary>The description of an action lacks what parameters and conventions add to its endpoint; that of a minimal API has it all.</summary>
    private static Endpoint EndpointOf(ActionDescriptor action, IServiceProvider services) =>
        (action is ControllerActionDescriptor ? services.GetRequiredService<EndpointDataSource>().Endpoints : [])
            .FirstOrDefault(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>()?.Id == action.Id)
        ?? new(null, new(action.EndpointMetadata), action.DisplayName);

    private static void Describe(OpenApiOperation operation, Input input, IOpenApiSchema schema)
    {
        if (input.MediaTypes.IsEmpty)
        {
            operation.Parameters = [.. operation.Parameters ?? [], .. ParametersOf(schema)];
            return;
        }

        // A form may have parts that the framework has described already, such as files.
        var content = operation.RequestBody?.Content ?? new Dictionary<string, OpenApiMediaType>();
        var isShared = content.Count > 0 && input.MediaTypes.Any(type => type.StartsWith("multipart/", StringComparison.Ordinal));
        foreach (var type in input.MediaTypes.Where(type => !isShared || content.ContainsKey(type)))
        {
            content[type] = new() { Schema = isShared && content[type].Schema is { } other ? new OpenApiSchema { AllOf = [other, schema] } : schema };
        }

        operation.RequestBody = new OpenApiRequestBody { Required = true, Description = operation.RequestBody?.Description, Content = content };
    }

    private static IEnumerable<OpenApiParameter> ParametersOf(IOpenApiSchema schema) => schema.Properties is null
        ? [new() { Name = "query", In = ParameterLocation.Query, Style = ParameterStyle.Form, Explode = true, Schema = schema }]
        : schema.Properties.Where(property => !property.Value.ReadOnly).Select(property => new OpenApiParameter
        {
            Name = property.Key,
            In = ParameterLocation.Query,
            Required = schema.Required?.Contains(property.Key) == true,
            Style = IsObject(property.Value) ? ParameterStyle.DeepObject : ParameterStyle.Form,
            Explode = true,
            Schema = property.Value,
        });

    private static bool IsObject(IOpenApiSchema schema) =>
        schema.Type?.HasFlag(JsonSchemaType.Object) ?? (schema.AnyOf ?? schema.AllOf ?? []).Any(IsObject);

    private static void AddProblem(OpenApiOperation operation, int status, IOpenApiSchema problem)
    {
        var (responses, key) = (operation.Responses ??= [], $"{status}");
        responses.TryAdd(key, new OpenApiResponse { Description = ReasonPhrases.GetReasonPhrase(status) });
        if (responses[key] is OpenApiResponse response)
        {
            (response.Content ??= new Dictionary<string, OpenApiMediaType>()).TryAdd(ProblemWriter.MediaType, new() { Schema = problem });
        }
    }
}
