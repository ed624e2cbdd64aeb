using System.Text.Json;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>Reads a <see cref="Revision"/> of an entity, and leaves other input to its ordinary reader.</summary>
internal sealed class RevisionReader(EntityShape shape, RevisionReaders readers) : ValueReader
{
    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        readers.Ordinary.For(shape).Read(ref json, current, intake);

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (raw is not Revision revision)
        {
            return readers.Ordinary.For(shape).Read(raw, current, intake);
        }

        if (!shape.Type.IsInstanceOfType(revision.Entity))
        {
            throw new SchemaException(
                $"A revision of a {TypeNames.Of(revision.Entity.GetType())} cannot stand for a "
                + $"{TypeNames.Of(shape.Type)}. Give it an entity of that type.");
        }

        return readers.ForEntity(shape.CaseOf(revision.Entity) ?? shape).Revise(revision, readers, intake);
    }
}
