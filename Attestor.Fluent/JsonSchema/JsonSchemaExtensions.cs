using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.JsonSchema;

namespace Attestor.Fluent;

/// <summary>Exports schemas as JSON Schema, draft 2020-12. A check that cannot be expressed is left out and listed, never tightened.</summary>
public static class JsonSchemaExtensions
{
    /// <summary>Describes the schema's JSON under the rules of one context.</summary>
    /// <exception cref="SchemaException">The schema lists its contexts, and this is not one of them.</exception>
    public static JsonSchemaExport ToJsonSchema(
        this SchemaDescriptor schema, JsonSchemaDirection direction = JsonSchemaDirection.Input, string context = AttestOptions.DefaultContext)
    {
        ArgumentNullException.ThrowIfNull(schema);
        return Export(schema, direction, context, rejectsUnknownKeys: false);
    }

    /// <summary>
    /// Describes the schema's JSON under the rules of one context, by default that of its options.
    /// If those have <see cref="AttestOptions.RejectUnknownKeys"/>, objects in input allow no other properties.
    /// </summary>
    /// <exception cref="SchemaException">The schema lists its contexts, and this is not one of them.</exception>
    public static JsonSchemaExport ToJsonSchema<[DynamicallyAccessedMembers(Members.Needed)] T>(
        this EntitySchema<T> schema, JsonSchemaDirection direction = JsonSchemaDirection.Input, string? context = null)
    {
        ArgumentNullException.ThrowIfNull(schema);
        return Export(schema.Descriptor, direction, context ?? schema.Defaults.Context, schema.Defaults.RejectUnknownKeys);
    }

    private static JsonSchemaExport Export(SchemaDescriptor schema, JsonSchemaDirection direction, string context, bool rejectsUnknownKeys)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(context);
        if (!Enum.IsDefined(direction))
        {
            throw new ArgumentOutOfRangeException(nameof(direction), direction, "Use Input, Output or Patch.");
        }

        schema.RequireContext(context);
        return new Exporter(context, rejectsUnknownKeys).Export(schema, direction);
    }
}
