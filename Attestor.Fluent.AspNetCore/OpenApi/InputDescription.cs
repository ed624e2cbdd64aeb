using System.Text.Json.Nodes;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Routing;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>One value of a route, a query string, the headers or a form.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Attribute">The name of the attribute or discriminator that reads it.</param>
/// <param name="Part">Where it lies.</param>
/// <param name="Type">What it is converted to.</param>
/// <param name="IsRequired">Whether a request must have it.</param>
/// <param name="Schema">Its JSON Schema.</param>
internal sealed record Field(
    string Name, string Attribute, RequestPart Part, Type Type, bool IsRequired, JsonObject Schema);

/// <summary>What one parameter reads of a request, in terms of JSON Schema.</summary>
internal sealed class InputDescription
{
    private readonly Endpoint endpoint;

    public InputDescription(InputParameter parameter, Endpoint endpoint, SchemaRegistry registry)
    {
        this.endpoint = endpoint;
        Parameter = parameter;
        var direction = parameter.Input.IsPatch ? JsonSchemaDirection.Patch : JsonSchemaDirection.Input;
        Export = new(parameter.Layout.Schema, direction, parameter.OptionsAt(endpoint, registry));
        var variants = Export.Variants();
        var properties = variants.SelectMany(variant => variant["properties"]?.AsObject() ?? []);
        Fields =
        [
            .. properties
                .Where(property => !parameter.Layout.IsList && property.Value?["readOnly"] is null)
                .GroupBy(property => property.Key, property => property.Value!.AsObject())
                .Select(spellings => FieldOf(spellings, variants)),
        ];
        foreach (var variant in variants)
        {
            RemoveFrom(variant, parameter.Layout.Sources.Keys);
        }
    }

    public InputParameter Parameter { get; }

    /// <summary>The schema of the body, or of its items.</summary>
    public Export Export { get; }

    /// <summary>All the attributes of the entity, those of the body too.</summary>
    public ImmutableArray<Field> Fields { get; }

    /// <summary>Those that OpenAPI calls parameters.</summary>
    public IEnumerable<Field> OutsideBody => Fields.Where(one =>
        one.Part is RequestPart.Query or RequestPart.Header
        || (one.Part == RequestPart.Route && RouteNameOf(one.Attribute) is not null));

    private static void RemoveFrom(JsonObject variant, IEnumerable<string> names)
    {
        if (variant["properties"] is not JsonObject properties)
        {
            return;
        }

        foreach (var name in names.Where(properties.ContainsKey))
        {
            (variant["required"] as JsonArray)?.RemoveAll(required => (string?)required == name);

            // The body may still have the key, which is ignored.
            if (variant.ContainsKey("additionalProperties"))
            {
                properties[name] = new JsonObject { ["readOnly"] = true };
            }
            else
            {
                properties.Remove(name);
            }
        }
    }

    private Field FieldOf(IGrouping<string, JsonObject> spellings, List<JsonObject> variants)
    {
        var attribute = spellings.Key;
        var source = Parameter.Layout.Sources.GetValueOrDefault(attribute);
        var part = source?.Part ?? Parameter.Input.MainPart;
        var name = (part == RequestPart.Route ? RouteNameOf(attribute) : null) ?? source?.Name ?? attribute;
        return new(
            name,
            attribute,
            part,
            Parameter.Layout.Find(attribute)?.InputType ?? typeof(string),
            variants.TrueForAll(variant => variant.Requires(attribute)),
            Schemas.AnyOf(spellings));
    }

    private string? RouteNameOf(string attribute) => RequestFields.RouteNameOf(
        Parameter, attribute, (endpoint as RouteEndpoint)?.RoutePattern.Parameters.Select(one => one.Name) ?? []);
}
