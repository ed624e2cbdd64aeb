using System.Globalization;
using System.Text.Json.Nodes;
using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Puts into an operation what its schemas read, and the problems that it can answer with.</summary>
internal sealed class OperationDescriber(OpenApiOperation target, ApiDescription api, Components components)
{
    private const string Problem = """
        {
          "type": "object",
          "properties": {
            "type": { "type": "string" },
            "title": { "type": "string" },
            "status": { "type": "integer", "format": "int32" },
            "detail": { "type": "string" },
            "instance": { "type": "string" },
            "errors": { "type": "object", "additionalProperties": { "type": "array", "items": { "type": "string" } } },
            "violations": { "type": "array", "items": { "$ref": "#/$defs/AttestViolation" } }
          },
          "$defs": {
            "AttestViolation": {
              "type": "object",
              "required": ["pointer", "key", "message"],
              "properties": {
                "pointer": { "type": "string", "format": "json-pointer" },
                "key": { "type": "string" },
                "message": { "type": "string" },
                "causes": { "type": "array", "items": { "$ref": "#/$defs/AttestViolation" } }
              }
            }
          }
        }
        """;

    public void Describe(Operation operation)
    {
        foreach (var input in operation.Inputs)
        {
            foreach (var field in input.OutsideBody)
            {
                DescribeParameter(field, input.Export);
            }
        }

        if (operation.Inputs.FindAll(input => input.Parameter.ReadsBody) is [_, ..] bodies)
        {
            DescribeBody(bodies);
        }

        foreach (var status in operation.ProblemStatuses)
        {
            DescribeProblem(status);
        }
    }

    private static bool IsObject(IOpenApiSchema schema) =>
        schema.Type?.HasFlag(JsonSchemaType.Object)
            ?? (schema.OneOf ?? schema.AnyOf ?? schema.AllOf ?? []).Any(IsObject);

    private static IEnumerable<IOpenApiSchema> PartsOf(IOpenApiSchema schema) =>
        (schema.AllOf ?? []).SelectMany(PartsOf).Prepend(schema);

    /// <summary>Generators of clients look for the fields of a form among the properties of one object.</summary>
    private static OpenApiSchema Joined(List<IOpenApiSchema> forms)
    {
        var parts = forms.SelectMany(PartsOf).ToList();
        var properties = parts.SelectMany(part => part.Properties ?? new Dictionary<string, IOpenApiSchema>());
        return new()
        {
            Type = JsonSchemaType.Object,
            Properties = properties
                .Where(property => !property.Value.ReadOnly)
                .DistinctBy(property => property.Key)
                .ToDictionary(),
            Required = parts.SelectMany(part => part.Required ?? Enumerable.Empty<string>()).ToHashSet(),
            AllOf = forms.FindAll(form => form.Discriminator is not null) is [_, ..] cases ? cases : null,
        };
    }

    private void DescribeParameter(Field field, Export export)
    {
        var place = field.Part switch
        {
            RequestPart.Route => ParameterLocation.Path,
            RequestPart.Header => ParameterLocation.Header,
            _ => ParameterLocation.Query,
        };
        var parameter = target.Parameters?.OfType<OpenApiParameter>().FirstOrDefault(
            other => other.In == place && field.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase));

        // The generator has left it out, as it does a header such as Authorization.
        if (parameter is null)
        {
            return;
        }

        parameter.Schema = components.Add(field.Schema, export);
        parameter.Required |= field.IsRequired;
        parameter.Description ??= (string?)field.Schema["description"];
        parameter.Deprecated |= field.Schema.ContainsKey("deprecated");
        if (place == ParameterLocation.Query && IsObject(parameter.Schema))
        {
            parameter.Style = ParameterStyle.DeepObject;
            parameter.Explode = true;
        }
    }

    private void DescribeBody(List<InputDescription> bodies)
    {
        var body = target.RequestBody as OpenApiRequestBody ?? new();
        var content = body.Content ??= new Dictionary<string, OpenApiMediaType>();
        var isShared = api.ParameterDescriptions.Any(other =>
            (other.Source == BindingSource.Form || other.Source == BindingSource.FormFile)
            && !ApiDescriber.IsOwn(other));
        target.RequestBody = body;
        body.Required = (isShared && body.Required) || bodies.Exists(input => !input.Parameter.IsOptional);
        foreach (var type in isShared ? [] : bodies[0].Parameter.MediaTypes)
        {
            content.TryAdd(type, new());
        }

        var schemas = bodies.ConvertAll(SchemaOf);
        foreach (var media in content.Values)
        {
            // A form may have parts that the framework binds, such as a file.
            List<IOpenApiSchema> parts = isShared && media.Schema is { } others ? [.. schemas, others] : schemas;
            media.Schema = parts is [var only] ? only : Joined(parts);
        }
    }

    private IOpenApiSchema SchemaOf(InputDescription input)
    {
        var entity = components.Add(input.Export);
        return input.Parameter.Layout.IsList
            ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = entity }
            : entity;
    }

    private void DescribeProblem(int status)
    {
        var responses = target.Responses ??= [];
        var key = status.ToString(CultureInfo.InvariantCulture);
        responses.TryAdd(key, new OpenApiResponse { Description = ReasonPhrases.GetReasonPhrase(status) });
        if (responses[key] is not OpenApiResponse response)
        {
            return;
        }

        // What the application itself has declared for the status stays.
        var content = response.Content ??= new Dictionary<string, OpenApiMediaType>();
        if (api.SupportedResponseTypes.Any(declared => declared.StatusCode == status && ApiDescriber.IsOwn(declared)))
        {
            content.Clear();
        }

        if (!content.ContainsKey(ProblemWriter.MediaType))
        {
            var problem = new Export(JsonNode.Parse(Problem)!.AsObject(), nameof(AttestProblem), suffix: "");
            content[ProblemWriter.MediaType] = new() { Schema = components.Add(problem) };
        }
    }
}
