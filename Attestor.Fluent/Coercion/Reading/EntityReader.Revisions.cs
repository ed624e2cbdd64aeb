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

        List<(HeldValue Held, object Revised)> replacements = [];
        foreach (var (key, value) in revision.Values.TakeWhile(_ => !intake.IsStopped))
        {
            var index = keys.Find(key).Index;
            if (value is HeldValue held)
            {
                if (TryReadNested(index, frame.First + index, held.Input, readers, intake, out var revised))
                {
                    replacements.Add((held, revised!));
                }
            }
            else if (Takes(index, revision.HasOwnValues ? null : current))
            {
                ReadRevised(index, frame.First + index, value, current, readers, intake);
            }
        }

        var outcome = End(frame, current, intake);
        if ((outcome.Value ?? outcome.Flaw?.Source) is not { } copy || copy == current)
        {
            return outcome;
        }

        replacements.ForEach(replacement => replacement.Held.ReplaceIn(copy, replacement.Revised));
        var shared = revision.Visits?.Copy;
        shared?.Merge(copy);
        return shared is null || outcome.Flaw is not null ? outcome : new(shared.Instance);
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
        }
        else if (TryReadNested(index, cell, raw, readers, intake, out var revised))
        {
            attributes[index].Read(revised, cell, current, intake);
        }
    }

    /// <summary>Applies the revisions within a value; if that fails, the cell has the flaw.</summary>
    private bool TryReadNested(
        int index, int cell, object? raw, RevisionReaders readers, Intake intake, out object? revised)
    {
        revisionReaders ??= [.. shape.Attributes.Select(attribute => RevisionReaderOf(attribute, readers))];
        var remarks = intake.Remarks.Count;
        var outcome = revisionReaders[index]?.Read(raw, null, intake) ?? new(raw);
        intake.Remarks.Within(remarks, LogScope.Of(shape.Attributes[index]));
        revised = outcome.Value;
        if (outcome is { Flaw: { } flaw, IsBlank: false })
        {
            intake.Cells[cell].Fail(flaw);
            return false;
        }

        return true;
    }
}
