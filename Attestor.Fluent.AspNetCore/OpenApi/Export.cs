using System.Text.Json.Nodes;
using Attestor.Fluent.AspNetCore.Binding;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>A JSON Schema, taken apart into the definitions that will be components.</summary>
internal sealed class Export
{
    public const string Prefix = "#/$defs/";

    private readonly string name;

    public Export(SchemaDescriptor schema, JsonSchemaDirection direction, AttestOptions options)
        : this(
            schema.ToOpenApiSchema(direction, options, Files.Describe).Schema,
            NameOf(schema.ValueType) + (direction == JsonSchemaDirection.Patch ? "Patch" : ""),
            ContextOf(options) + (direction == JsonSchemaDirection.Output ? "Output" : "Input"))
    {
    }

    /// <param name="schema">A document whose references point into its own <c>$defs</c>. It is taken apart.</param>
    /// <param name="name">The name of its root.</param>
    /// <param name="suffix">Ends the name of every component.</param>
    public Export(JsonObject schema, string name, string suffix)
    {
        this.name = name;
        Root = schema;
        Suffix = suffix;
        Definitions = schema["$defs"]?.AsObject().ToDictionary(part => part.Key, part => part.Value!.AsObject()) ?? [];
        schema.Remove("$defs");
        schema.Remove("$schema");
    }

    public JsonObject Root { get; }

    public string Suffix { get; }

    public Dictionary<string, JsonObject> Definitions { get; }

    public static string NameOf(Type type) => type switch
    {
        { IsArray: true } => $"{NameOf(type.GetElementType()!)}Array",
        { IsGenericType: true } =>
            $"{type.Name.Split('`')[0]}Of{string.Join("And", type.GenericTypeArguments.Select(NameOf))}",
        _ => type.Name,
    };

    public static string NameIn(string reference) => reference[Prefix.Length..];

    public static string Capitalized(string word) =>
        word is [var first, ..] ? char.ToUpperInvariant(first) + word[1..] : "";

    /// <summary>The objects that the root may be: its cases, or else itself.</summary>
    public List<JsonObject> Variants() => [.. Inheritance.CasesOf(Root)?.Select(DefinitionAt) ?? [Root]];

    public JsonObject DefinitionAt(string reference) => Definitions[NameIn(reference)];

    /// <summary>Makes the root one of the definitions, which a recursive type is already, and refers to it.</summary>
    public JsonObject ReferenceToRoot()
    {
        var free = name;
        while (!Definitions.TryAdd(free, Root) && !JsonNode.DeepEquals(Definitions[free], Root))
        {
            free += "Root";
        }

        return new() { ["$ref"] = Prefix + free };
    }

    private static string ContextOf(AttestOptions options) =>
        string.Concat(options.Contexts.Except(new AttestOptions().Contexts).Select(Capitalized));
}
