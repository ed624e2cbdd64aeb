using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>For a type that nothing says how to build. It takes a finished value, and nothing else.</summary>
internal sealed class NoSchemaReader(Type type, string place) : ValueReader
{
    public override bool HasParts => false;

    public static SchemaException Mistake(Type type, string place, string action) => new(
        $"{place} holds a {TypeNames.Of(type)}, which has no schema there, so it cannot be {action}. "
        + (typeof(IDescribed).IsAssignableFrom(type)
            ? $"Add Follow({TypeNames.Of(type)}.Schema) to the attribute, or Each({TypeNames.Of(type)}.Schema) for items."
            : "Follow a schema for it (with Each, for items), give the attribute a Writer and a Reader, or implement IParsable on the type."));

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) => throw Mistake(type, place, "built from input");

    protected override Outcome FromRaw(object raw, object? current, Intake intake) =>
        type.IsInstanceOfType(raw) ? new(raw) : throw Mistake(type, place, "built from input");
}
