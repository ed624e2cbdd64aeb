using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Attestor.Fluent.Tests.JsonSchema;

/// <summary>An independent validator, set up for one export.</summary>
internal sealed class Referee
{
    private readonly Json.Schema.JsonSchema schema;
    private readonly EvaluationOptions options;

    public Referee(JsonSchemaExport export, bool checksFormats = false)
    {
        var document = JsonElement.Parse(export.Schema.ToJsonString());
        MetaSchemas.Draft202012.Evaluate(document).IsValid.ShouldBeTrue(document.ToString());

        // A reference that leaves the document is a fault of the export, and must not be fetched.
        var registry = new Json.Schema.SchemaRegistry { Fetch = (uri, _) => throw new InvalidOperationException($"The export refers to {uri}.") };
        schema = Json.Schema.JsonSchema.Build(document, new() { SchemaRegistry = registry });
        options = new() { RequireFormatValidation = checksFormats };
    }

    public bool Accepts(string json) => schema.Evaluate(JsonElement.Parse(json), options).IsValid;
}

internal static class Exports
{
    public static readonly AttestOptions Exact = new() { Exact = true };

    /// <summary>Compares with JSON that is written with single quotes.</summary>
    public static void ShouldBeJson(this JsonNode? actual, string expected) =>
        JsonNode.DeepEquals(actual, JsonNode.Parse(Quoted(expected))).ShouldBeTrue($"{actual?.ToJsonString()} is not {Quoted(expected)}");

    public static JsonNode? Property(this JsonSchemaExport export, string name) => export.Schema["properties"]![name];

    public static string[] Required(this JsonSchemaExport export) => [.. export.Schema["required"]?.AsArray().GetValues<string>() ?? []];

    public static string[] Definitions(this JsonSchemaExport export) => [.. export.Schema["$defs"]!.AsObject().Select(definition => definition.Key)];

    public static string[] LeftOut(this JsonSchemaExport export) => [.. export.Omissions.Select(omission => $"{omission.Place} {omission.Key}")];

    /// <summary>Both the schema and its export must accept the first documents, and refuse the others.</summary>
    public static void ShouldAgree<T>(this EntitySchema<T> schema, string[] valid, string[] invalid)
    {
        var export = schema.ToJsonSchema();
        var referee = new Referee(export, checksFormats: true);
        foreach (var (json, expected) in valid.Select(json => (Quoted(json), true)).Concat(invalid.Select(json => (Quoted(json), false))))
        {
            (schema.ParseJson(json, Exact).IsValid, referee.Accepts(json)).ShouldBe((expected, expected), $"{json} under {export.Schema.ToJsonString()}");
        }
    }

    public static string Quoted(string json) => json.Replace('\'', '"');
}
