using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>Moves JSON Schema into the components of an OpenAPI document, where equal ones are shared.</summary>
internal sealed class Components(OpenApiDocument document)
{
    /// <summary>The JSON of each component that was added here.</summary>
    private readonly Dictionary<string, string> sources = [];

    public IOpenApiSchema Add(Export export) => Add(export.ReferenceToRoot(), export);

    /// <summary>Gives a schema in the terms of OpenAPI, and adds the definitions that it leads to.</summary>
    public IOpenApiSchema Add(JsonObject schema, Export export)
    {
        Inheritance.Apply(export);
        var numbers = ReferencesIn(schema, export).ToDictionary(reference => reference, _ => 1);
        string IdOf(string reference) => Legal(Export.NameIn(reference) + export.Suffix, numbers[reference]);
        string JsonOf(string reference) => Dialect.Of(export.DefinitionAt(reference), IdOf).ToJsonString();
        bool IsTaken(string reference) =>
            (SourceOf(IdOf(reference)) is { } source && source != JsonOf(reference))
            || numbers.Keys.Any(other => other != reference && IdOf(other) == IdOf(reference));

        // Another name changes the definitions that refer to it, so the innermost are settled first.
        while (numbers.Keys.LastOrDefault(IsTaken) is { } taken)
        {
            numbers[taken]++;
        }

        foreach (var reference in numbers.Keys.Where(reference => sources.TryAdd(IdOf(reference), JsonOf(reference))))
        {
            document.AddComponent(IdOf(reference), Parse(Dialect.Of(export.DefinitionAt(reference), IdOf)));
        }

        return Parse(Dialect.Of(schema, IdOf));
    }

    /// <summary>The names of the components that the paths, or some other components, lead to.</summary>
    public HashSet<string> InUse(IEnumerable<string> roots)
    {
        var finder = new ReferenceFinder(roots);
        var walker = new OpenApiWalker(finder);
        var schemas = document.Components?.Schemas;
        document.Components?.Schemas = null;
        walker.Walk(document);
        document.Components?.Schemas = schemas;
        while (finder.Pending.TryPop(out var name))
        {
            if (schemas?.TryGetValue(name, out var schema) == true)
            {
                Dictionary<string, IOpenApiSchema> one = new() { [name] = schema };
                walker.Walk(new OpenApiDocument { Components = new() { Schemas = one } });
            }
        }

        return finder.Names;
    }

    /// <summary>Generators of clients take a dot for the end of a namespace.</summary>
    private static string Legal(string name, int number) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))
        + (number == 1 ? "" : $"{number}");

    /// <summary>The references that a schema leads to, each before those that it leads to itself.</summary>
    private static List<string> ReferencesIn(JsonObject schema, Export export)
    {
        List<string> found = [];
        Dialect.Of(schema, Note);
        for (var i = 0; i < found.Count; i++)
        {
            Dialect.Of(export.DefinitionAt(found[i]), Note);
        }

        return found;

        string Note(string reference)
        {
            if (!found.Contains(reference))
            {
                found.Add(reference);
            }

            return "";
        }
    }

    /// <summary>Null if the name is free, and empty if the document had it before.</summary>
    private string? SourceOf(string id) =>
        sources.GetValueOrDefault(id) ?? (document.Components?.Schemas?.ContainsKey(id) == true ? "" : null);

    private IOpenApiSchema Parse(JsonObject json)
    {
        if ((string?)json["$ref"] is { } reference)
        {
            return new OpenApiSchemaReference(reference[Dialect.Prefix.Length..], document);
        }

        // The reader takes only values that came from text.
        var parsed = JsonNode.Parse(json.ToJsonString())!;
        return new OpenApiJsonReader()
            .ReadFragment<OpenApiSchema>(parsed, OpenApiSpecVersion.OpenApi3_1, document, out var diagnostic)
            ?? throw new SchemaException(
                $"OpenAPI cannot hold the schema {json.ToJsonString()}: {string.Join(" ", diagnostic.Errors)} "
                + "Check the keywords of your own rules.");
    }

    private sealed class ReferenceFinder(IEnumerable<string> roots) : OpenApiVisitorBase
    {
        public HashSet<string> Names { get; } = [];

        public Stack<string> Pending { get; } = new(roots);

        public override void Visit(IOpenApiReferenceHolder referenceHolder)
        {
            if (referenceHolder is OpenApiSchemaReference { Reference.Id: { } name } && Names.Add(name))
            {
                Pending.Push(name);
            }
        }
    }
}
