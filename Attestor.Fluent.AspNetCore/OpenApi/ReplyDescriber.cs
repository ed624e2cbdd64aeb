using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Replies;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.OpenApi;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Describes the registered types in replies by what their schemas write.</summary>
internal sealed class ReplyDescriber(Components components, ReplySchemas schemas, IServiceProvider services)
{
    private readonly HashSet<(IOpenApiSchema, Type)> visited = [];
    private readonly Dictionary<Type, IOpenApiSchema> outputs = [];

    public void Describe(OpenApiOperation target, ApiDescription api, Endpoint endpoint)
    {
        var json = GuardedEndpoint.JsonOptions(endpoint.Metadata, services);
        foreach (var declared in api.SupportedResponseTypes.Where(declared => declared.Type != typeof(void)))
        {
            var key = declared.IsDefaultResponse
                ? "default"
                : declared.StatusCode.ToString(CultureInfo.InvariantCulture);
            var content = target.Responses?.GetValueOrDefault(key)?.Content?.Values ?? [];
            foreach (var media in content.Where(_ => declared.Type is not null))
            {
                media.Schema = Described(media.Schema, declared.Type!, json);
            }
        }

        // The converter hides a type from the generator in requests too, though it does not change how they are read.
        var bound = api.ParameterDescriptions.Where(parameter =>
            (parameter.Source == BindingSource.Body || parameter.Source == BindingSource.Form)
                && !ApiDescriber.IsOwn(parameter));
        if (bound.ToList() is [{ Type: { } body }] && HoldsEntity(body, json, []))
        {
            foreach (var media in target.RequestBody?.Content?.Values ?? [])
            {
                media.Schema = components.Add(SerializerSchemas.Of(body, json));
            }
        }
    }

    private static JsonTypeInfo? ContractOf(Type type, JsonSerializerOptions json) =>
        json.TryGetTypeInfo(Nullable.GetUnderlyingType(type) ?? type, out var contract) ? contract : null;

    private static IEnumerable<Type> SubtypesOf(JsonTypeInfo contract) =>
        contract.PolymorphismOptions?.DerivedTypes.Select(derived => derived.DerivedType) ?? [];

    private bool HoldsEntity(Type type, JsonSerializerOptions json, HashSet<Type> seen) =>
        seen.Add(type) && ContractOf(type, json) is { } contract
        && (schemas.For(contract.Type) is not null || contract.Properties
            .Select(property => property.PropertyType)
            .Append(contract.ElementType)
            .Concat(SubtypesOf(contract))
            .Any(inner => inner is not null && HoldsEntity(inner, json, seen)));

    /// <summary>Goes down a type and the generator's schema of it together, and gives what is to stand there.</summary>
    private IOpenApiSchema? Described(
        IOpenApiSchema? schema, Type type, JsonSerializerOptions json, bool mayBeNull = false)
    {
        var underlying = Nullable.GetUnderlyingType(type) ?? type;
        if (schemas.For(underlying) is { } own)
        {
            var output = OutputOf(underlying, own);
            return mayBeNull || underlying != type
                ? new OpenApiSchema { OneOf = [output, new OpenApiSchema { Type = JsonSchemaType.Null }] }
                : output;
        }

        var inline = schema as OpenApiSchema ?? (schema as OpenApiSchemaReference)?.RecursiveTarget;
        if (inline is not null && ContractOf(type, json) is { } contract && visited.Add((inline, type)))
        {
            DescribeParts(inline, contract, json);
        }

        return schema;
    }

    private void DescribeParts(OpenApiSchema schema, JsonTypeInfo contract, JsonSerializerOptions json)
    {
        foreach (var branch in new[] { schema.OneOf, schema.AnyOf, schema.AllOf }.SelectMany(some => some ?? []))
        {
            foreach (var type in SubtypesOf(contract).Prepend(contract.Type).Where(type => schemas.For(type) is null))
            {
                Described(branch, type, json);
            }
        }

        if (contract.Kind == JsonTypeInfoKind.Enumerable && schema.Type?.HasFlag(JsonSchemaType.Array) == true)
        {
            schema.Items = Described(schema.Items, contract.ElementType!, json);
        }
        else if (contract.Kind == JsonTypeInfoKind.Dictionary && schema.Type?.HasFlag(JsonSchemaType.Object) == true)
        {
            schema.AdditionalProperties = Described(schema.AdditionalProperties, contract.ElementType!, json);
        }

        foreach (var property in contract.Properties)
        {
            if (schema.Properties?.TryGetValue(property.Name, out var known) == true)
            {
                schema.Properties[property.Name] =
                    Described(known, property.PropertyType, json, property.IsGetNullable)!;
            }
        }
    }

    private IOpenApiSchema OutputOf(Type type, ReplySchema schema)
    {
        if (!outputs.TryGetValue(type, out var output))
        {
            outputs[type] = output = components.Add(new(schema.Descriptor, JsonSchemaDirection.Output, schema.Options));
        }

        return output;
    }
}
