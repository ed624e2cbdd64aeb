using System.Text.Json;
using System.Text.Json.Schema;
using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Tells ApiExplorer what schemas read, and the problems that they answer with. It knows only types.</summary>
internal sealed class ApiDescriber(IServiceProvider services, IOptions<JsonOptions> json) : IApiDescriptionProvider
{
    /// <summary>After the providers of minimal APIs and controllers, and before those of other packages.</summary>
    public int Order => -900;

    /// <summary>Whether a description was added here, and not by the framework or the application.</summary>
    public static bool IsOwn(ApiParameterDescription parameter) => parameter.ParameterDescriptor is OwnParameter;

    /// <inheritdoc cref="IsOwn(ApiParameterDescription)"/>
    public static bool IsOwn(ApiResponseType response) => response is OwnResponse;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        var operations = services.InScope(
            scope => context.Results.Select(api => (Api: api, Operation: new Operation(api, scope))).ToList());
        foreach (var (api, operation) in operations)
        {
            operation.Inputs.ForEach(input => AddInput(api, input));
            AddProblems(api, operation.ProblemStatuses);
        }
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
    }

    private static BindingSource SourceOf(Field field) => field.Part switch
    {
        RequestPart.Route => BindingSource.Path,
        RequestPart.Query => BindingSource.Query,
        RequestPart.Header => BindingSource.Header,
        _ => field.Type == typeof(IFormFile) ? BindingSource.FormFile : BindingSource.Form,
    };

    private void AddInput(ApiDescription api, InputDescription input)
    {
        var parameter = input.Parameter;
        foreach (var field in input.OutsideBody.Concat(input.Fields.Where(field => field.Part == RequestPart.Form)))
        {
            Add(api, field.Name, SourceOf(field), field.Type, field.IsRequired);
        }

        if (!parameter.ReadsBody)
        {
            return;
        }

        if (parameter.Input.MainPart == RequestPart.Json)
        {
            Add(api, parameter.Name, BindingSource.Body, parameter.Input.ValueType, !parameter.IsOptional);
        }

        // The framework has named the types already if it binds a part of the form too.
        foreach (var type in api.SupportedRequestFormats.Count == 0 ? parameter.MediaTypes : [])
        {
            api.SupportedRequestFormats.Add(new() { MediaType = type });
        }
    }

    private void Add(ApiDescription api, string name, BindingSource source, Type type, bool isRequired)
    {
        var known = api.ParameterDescriptions.FirstOrDefault(
            other => other.Source == source && other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (known is null)
        {
            api.ParameterDescriptions.Add(known = new() { Name = name, Source = source });
        }

        known.IsRequired |= isRequired;

        // MVC lists a value of the route that no parameter takes, but without a type.
        if (known.ParameterDescriptor is null)
        {
            known.Type = CanBeDescribed(type) ? type : typeof(string);
            known.ModelMetadata = new TypeMetadata(known.Type);
            known.ParameterDescriptor = new OwnParameter { Name = name, ParameterType = known.Type };
        }
    }

    private void AddProblems(ApiDescription api, ImmutableArray<int> statuses)
    {
        var responses = api.SupportedResponseTypes;
        if (responses.Count == 0 && !statuses.IsEmpty)
        {
            // Generators assume this one only where there is no other.
            responses.Add(new() { StatusCode = StatusCodes.Status200OK, Type = typeof(void) });
        }

        foreach (var status in statuses.Where(status => responses.All(response => response.StatusCode != status)))
        {
            var type = CanBeDescribed(typeof(HttpValidationProblemDetails))
                ? typeof(HttpValidationProblemDetails)
                : typeof(string);
            responses.Add(new OwnResponse
            {
                StatusCode = status,
                Type = type,
                ModelMetadata = new TypeMetadata(type),
                ApiResponseFormats = [new() { MediaType = ProblemWriter.MediaType }],
            });
        }
    }

    /// <summary>
    /// A schema reads types that the serializer does not know, or cannot handle, and on which a generator would throw.
    /// </summary>
    private bool CanBeDescribed(Type type)
    {
        try
        {
            return json.Value.SerializerOptions.GetJsonSchemaAsNode(type) is not null;
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException or JsonException)
        {
            return false;
        }
    }

    private sealed class OwnParameter : ParameterDescriptor;

    private sealed class OwnResponse : ApiResponseType;
}
