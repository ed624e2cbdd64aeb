using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Moves JSON Schema documents into the components of an OpenAPI document, where equal ones are shared.</summary>
internal sealed class Components(OpenApiDocument document)
{
    private const string Definitions = "#/$defs/", SourceKey = "attestor-source";

    /// <param name="schema">A document whose references point into its own <c>$defs</c>. It is taken apart.</param>
    /// <param name="name">The name of its root.</param>
    /// <param name="suffix">Ends every name. It starts with a dot, which keeps the names apart from those that the framework gives to types.</param>
    public IOpenApiSchema Add(JsonObject schema, string name, string suffix)
    {
        var parts = schema["$defs"]?.AsObject().ToDictionary(part => part.Key, part => part.Value!) ?? [];
        schema.Remove("$defs");
        schema.Remove("$schema");

        // A recursive type is among its own definitions.
        while (!parts.TryAdd(name, schema) && !JsonNode.DeepEquals(parts[name], schema))
        {
            name += "Root";
        }

        for (var number = 1; ; number++)
        {
            var ending = number == 1 ? suffix : $"{suffix}{number}";
            var named = parts.ToDictionary(part => Legal(part.Key + ending), part => Adapt(part.Value, ending)!.ToJsonString());
            if (named.All(part => SourceOf(part.Key) is not { } source || source == part.Value))
            {
                foreach (var (id, json) in named.Where(part => SourceOf(part.Key) is null))
                {
                    document.AddComponent<IOpenApiSchema>(id, Parse(json));
                }

                return new OpenApiSchemaReference(Legal(name + ending), document);
            }
        }
    }

    private static string Legal(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));

    /// <summary>A copy that refers to components, and is spelt so that the OpenAPI model loses nothing of it.</summary>
    private static JsonNode? Adapt(JsonNode? node, string ending)
    {
        if (node is not JsonObject schema)
        {
            return node is JsonArray list ? new JsonArray([.. list.Select(item => Adapt(item, ending))]) : node?.DeepClone();
        }

        var plain = schema.Where(keyword => keyword.Key is not ("$ref" or "const"));
        JsonObject copy = new(plain.Select(keyword => KeyValuePair.Create(keyword.Key, keyword.Key switch
        {
            "default" or "enum" or "examples" => keyword.Value?.DeepClone(),
            "properties" or "patternProperties" or "dependentSchemas" =>
                new JsonObject(keyword.Value!.AsObject().Select(entry => KeyValuePair.Create(entry.Key, Adapt(entry.Value, ending)))),
            _ => Adapt(keyword.Value, ending),
        })));

        // The model holds a const only as text.
        if (schema.TryGetPropertyValue("const", out var only))
        {
            copy = Both(copy, "enum", new JsonArray(only?.DeepClone()), canJoin: !copy.ContainsKey("enum"));
        }

        // It also drops most keywords beside a reference.
        return schema["$ref"]?.GetValue<string>() is { } target
            ? Both(copy, "$ref", $"#/components/schemas/{Legal(target.Replace(Definitions, "") + ending)}", canJoin: copy.Count == 0)
            : copy;
    }

    private static JsonObject Both(JsonObject schema, string keyword, JsonNode value, bool canJoin)
    {
        if (canJoin)
        {
            schema[keyword] = value;
        }
        else
        {
            (schema["allOf"] ??= new JsonArray()).AsArray().Insert(0, new JsonObject { [keyword] = value });
        }

        return schema;
    }

    /// <summary>Null if the name is free, and empty if another's schema has it.</summary>
    private string? SourceOf(string id) => document.Components?.Schemas?.TryGetValue(id, out var known) == true
        ? (known as OpenApiSchema)?.Metadata?.TryGetValue(SourceKey, out var source) == true ? (string)source! : ""
        : null;

    private OpenApiSchema Parse(string json)
    {
        var schema = new OpenApiJsonReader()
            .ReadFragment<OpenApiSchema>(JsonNode.Parse(json)!, OpenApiSpecVersion.OpenApi3_1, document, out var diagnostic)
            ?? throw new SchemaException(
                $"OpenAPI cannot hold the schema {json}: {string.Join(" ", diagnostic.Errors)} Check the keywords of your own rules.");
        schema.Metadata = new Dictionary<string, object> { [SourceKey] = json };
        return schema;
    }
}
