using Attestor.Fluent.JsonSchema;

namespace Attestor.Fluent;

/// <summary>Exports the schemas of lists as JSON Schema, as <see cref="JsonSchemaExtensions"/> does others.</summary>
public static class ListSchemaExtensions
{
    /// <summary>Describes the array under the rules of one context, by default that of the schema's options.</summary>
    /// <exception cref="SchemaException">The items' schema lists its contexts, and this is not one of them.</exception>
    public static JsonSchemaExport ToJsonSchema<TList>(
        this ListSchema<TList> schema,
        JsonSchemaDirection direction = JsonSchemaDirection.Input,
        string? context = null)
    {
        ArgumentNullException.ThrowIfNull(schema);
        return new Exporter(schema.Defaults.In(context)).Export(schema, direction);
    }
}
