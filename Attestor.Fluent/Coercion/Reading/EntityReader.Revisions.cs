using Attestor.Fluent.Coercion.Revising;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

// Applies a revision, whose values may hold the revisions of nested entities.
internal sealed partial class EntityReader
{
    private ValueReader?[]? revisionReaders;

    public Outcome Revise(Revision revision, RevisionReaders readers, Intake intake)
    {
        var current = revision.Entity;
        if (!TryBegin(current, intake, out var frame))
        {
            return Outcome.Unknown;
        }

        foreach (var (key, value) in revision.Values)
        {
            var index = keys.Find(key).Index;
            if (!intake.IsStopped && Takes(index, revision.HasOwnValues ? null : current))
            {
                ReadRevised(index, frame.First + index, value, current, readers, intake);
            }
        }

        return End(frame, current, intake);
    }

    private static ValueReader? RevisionReaderOf(AttributeDescriptor attribute, RevisionReaders readers) =>
        attribute.InputType == attribute.ValueType
            ? readers.For(attribute.Shape, attribute.Nesting, TypeNames.Of(attribute.Owner, attribute.MemberName))
            : null;

    private void ReadRevised(int index, int cell, object? raw, object current, RevisionReaders readers, Intake intake)
    {
        if (raw is StoredValue stored)
        {
            intake.Cells[cell].Store(stored.Value);
            return;
        }

        revisionReaders ??= [.. shape.Attributes.Select(attribute => RevisionReaderOf(attribute, readers))];
        var remarks = intake.Remarks.Count;
        var revised = revisionReaders[index]?.Read(raw, null, intake) ?? new(raw);
        intake.Remarks.Within(remarks, LogScope.Of(shape.Attributes[index]));
        if (revised is { Flaw: { } flaw, IsBlank: false })
        {
            intake.Cells[cell].Fail(flaw);
        }
        else
        {
            attributes[index].Read(revised.Value, cell, current, intake);
        }
    }
}
