using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>
/// Turns a choice among cases into a base that they extend with <c>allOf</c>, as generators of clients need it to make
/// classes. The base has the discriminator and what the cases share.
/// </summary>
internal static class Inheritance
{
    private static readonly ImmutableArray<string> Annotations = ["description", "examples", "deprecated"];

    public static void Apply(Export export)
    {
        foreach (var (name, choice) in export.Definitions.Where(part => IsChoice(part.Value)).ToList())
        {
            Apply(export, name, choice);
        }
    }

    /// <summary>Null unless the schema is a choice among cases.</summary>
    public static IEnumerable<string>? CasesOf(JsonObject schema) => IsChoice(schema)
        ? (schema["oneOf"] ?? schema["anyOf"])!.AsArray().Select(choice => (string)choice!["$ref"]!)
        : null;

    private static bool IsChoice(JsonObject schema) =>
        schema.ContainsKey("discriminator") && (schema.ContainsKey("oneOf") || schema.ContainsKey("anyOf"));

    private static void Apply(Export export, string name, JsonObject choice)
    {
        var key = (string)choice["discriminator"]!["propertyName"]!;
        var cases =
            CasesOf(choice)!.Select(reference => (Reference: reference, Schema: export.DefinitionAt(reference)));
        var all = cases.Select(one => one.Schema).ToList();
        if (all.Exists(schema => IsUntagged(schema, key)))
        {
            // OpenAPI demands a discriminator in every value, so this stays a plain choice.
            choice.Remove("discriminator");
            if (choice["type"] is JsonValue)
            {
                choice.Remove("type");
            }

            return;
        }

        var byTag = cases.ToLookup(one => PropertiesOf(one.Schema)[key]?["const"]?.ToString());
        var shared = PropertiesOf(all[0])
            .Where(property => property.Key != key && all.TrueForAll(other => Agree(all[0], other, property.Key)))
            .ToList();

        JsonObject mapping = [];
        foreach (var tagged in byTag.Where(tagged => tagged.Key is not null))
        {
            var own = Merged([.. tagged.Select(one => one.Schema)], [key, .. shared.Select(property => property.Key)]);
            var reference = tagged.Count() == 1 ? tagged.First().Reference : FreeReference(export, name, tagged.Key!);
            export.Definitions[Export.NameIn(reference)] = Extending(Export.Prefix + name, own);
            mapping[tagged.Key!] = reference;
        }

        choice.Remove("oneOf");
        choice.Remove("anyOf");
        choice["discriminator"]!["mapping"] = mapping;
        JsonObject properties = new(shared.Select(one => KeyValuePair.Create(one.Key, one.Value?.DeepClone())));
        var required = RequiredByAll(all, properties);

        // OpenAPI demands the discriminator, also where a patch or a fallback could do without.
        properties.Insert(0, key, new JsonObject { ["type"] = TypeOfTags(all, key) });
        required.Insert(0, key);
        choice["properties"] = properties;
        choice["required"] = required;
    }

    private static bool IsUntagged(JsonObject schema, string key) =>
        PropertiesOf(schema)[key] is not { } tag || tag["not"] is JsonObject { Count: 0 };

    private static JsonNode TypeOfTags(List<JsonObject> cases, string key)
    {
        var tags = cases.Select(schema => PropertiesOf(schema)[key]?["const"]).OfType<JsonNode>().ToList();
        var numbers = tags.Count(tag => tag.GetValueKind() == JsonValueKind.Number);
        return numbers == 0 ? "string" : numbers == tags.Count ? "integer" : new JsonArray("string", "integer");
    }

    private static string FreeReference(Export export, string parent, string tag)
    {
        var name = parent + Export.Capitalized(tag);
        while (export.Definitions.ContainsKey(name))
        {
            name += "Case";
        }

        return Export.Prefix + name;
    }

    private static JsonObject PropertiesOf(JsonObject schema) => schema["properties"]?.AsObject() ?? [];

    private static bool Agree(JsonObject one, JsonObject other, string name) =>
        JsonNode.DeepEquals(PropertiesOf(one)[name], PropertiesOf(other)[name])
        && one.Requires(name) == other.Requires(name);

    private static JsonArray RequiredByAll(List<JsonObject> schemas, JsonObject properties) =>
    [
        .. properties.Select(property => property.Key)
            .Where(name => schemas.TrueForAll(schema => schema.Requires(name)))
            .Select(name => (JsonNode)name),
    ];

    /// <summary>
    /// What a case adds to its base. A class has one discriminator, so the cases that a second one tells apart become
    /// one, with the properties of them all.
    /// </summary>
    private static JsonObject Merged(List<JsonObject> cases, HashSet<string> inherited)
    {
        var merged = cases is [var only] ? only.DeepClone().AsObject() : new() { ["type"] = "object" };
        JsonObject properties = new(cases.SelectMany(PropertiesOf)
            .Where(property => !inherited.Contains(property.Key))
            .GroupBy(property => property.Key, property => property.Value!.AsObject())
            .Select(forms => KeyValuePair.Create(forms.Key, (JsonNode?)Schemas.AnyOf(forms))));
        merged["properties"] = properties;
        merged["required"] = RequiredByAll(cases, properties);

        // It would take the properties of the base for others.
        merged.Remove("additionalProperties");
        return merged;
    }

    private static JsonObject Extending(string parent, JsonObject own)
    {
        JsonObject derived = [];
        foreach (var keyword in Annotations)
        {
            if (own.TryGetPropertyValue(keyword, out var value) && own.Remove(keyword))
            {
                derived[keyword] = value;
            }
        }

        derived["allOf"] = new JsonArray(new JsonObject { ["$ref"] = parent }, own);
        return derived;
    }
}
