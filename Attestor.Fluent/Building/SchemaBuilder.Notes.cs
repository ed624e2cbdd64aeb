using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// What is said about the entity to the readers of its description.
public partial class SchemaBuilder<T>
{
    /// <summary>Sets the entity's <c>description</c> in JSON Schema and OpenAPI.</summary>
    public SchemaBuilder<T> Description(string description)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        return NoteOnEntity(new() { Description = description });
    }

    /// <summary>Adds an entity to the <c>examples</c> in JSON Schema and OpenAPI.</summary>
    public SchemaBuilder<T> Example(T entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        return NoteOnEntity(new() { Examples = [entity] });
    }

    /// <summary>Marks the entity <c>deprecated</c> in JSON Schema and OpenAPI.</summary>
    public SchemaBuilder<T> Deprecated() => NoteOnEntity(new() { IsDeprecated = true });

    private SchemaBuilder<T> NoteOnEntity(Notes added) =>
        new(Draft.With(Draft.Parts with { Notes = added.After(Draft.Parts.Notes) }));
}
