using Attestor.Fluent.Descriptors;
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
        context ??= schema.Defaults.Context;
        schema.Items.RequireContext(context);
        var exporter = new Exporter(context, rejectsUnknownKeys: false);
        var root = new Spot(
            TypeNames.Of(typeof(TList)), direction, Mode.Whole, schema.Shape, new([schema.Descriptor]), Entity: null);
        var leaves = exporter.Demands.Leaves([new(schema.Descriptor, context)]);
        var list = exporter.Values.Of(root, leaves, allowsNull: false);

        // The export of an empty entity is the frame: the dialect, and the definitions and omissions so far.
        var export = exporter.Export(new SchemaDescriptor<object>(SchemaParts.Empty), direction);
        export.Schema.Remove("type");
        export.Schema.Absorb(list);
        return export;
    }
}
