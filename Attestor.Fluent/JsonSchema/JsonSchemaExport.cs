using System.Text.Json.Nodes;

namespace Attestor.Fluent;

/// <summary>A JSON Schema, and the checks that it could not express.</summary>
public sealed class JsonSchemaExport
{
    internal JsonSchemaExport(JsonObject schema, ImmutableArray<JsonSchemaOmission> omissions)
    {
        Schema = schema;
        Omissions = omissions;
    }

    /// <summary>
    /// The draft 2020-12 document. Every <c>$ref</c> in it points into its own <c>$defs</c>. Each export has its own, which the caller may change.
    /// </summary>
    public JsonObject Schema { get; }

    /// <summary>What was left out, each once.</summary>
    public ImmutableArray<JsonSchemaOmission> Omissions { get; }
}
