using System.Collections.Concurrent;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Completes the cells of an entity, and makes of them a new entity, a changed one, or a flaw.</summary>
internal sealed class Assembler(EntityShape shape, Blueprint blueprint, AttributeReader[] attributes)
{
    private ConcurrentDictionary<Type, Blueprint>? copying;

    /// <summary>Throws if the schema could not build the entity, whatever the input.</summary>
    public void RequireBuildable(object? current)
    {
        if (blueprint.Mistake is not null && !IsUpdate(current))
        {
            throw new SchemaException(blueprint.Mistake);
        }
    }

    /// <param name="first">The index of the first cell.</param>
    /// <param name="current">The entity to update. If it is of another subtype, a new one takes over what the two have in common.</param>
    /// <param name="intake">The call.</param>
    public Outcome Assemble(int first, object? current, Intake intake)
    {
        // Writers are the user's code and may parse something themselves, but that gets an intake of its own.
        var cells = intake.Cells.AsSpan(first, attributes.Length);
        var (updated, isSound) = (IsUpdate(current) ? current : null, !intake.IsStopped);
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State != CellState.Stored)
            {
                Complete(ref cells[i], i, updated, current, intake);
                isSound &= cells[i].State != CellState.Flawed;
            }
        }

        Failure? refusal = null;
        var entity = !isSound ? null
            : updated is null ? blueprint.Create(cells, intake, out refusal)
            : intake.Purpose == Purpose.Assign ? Copier.Assign(CopyingOf(updated), updated, cells, intake)
            : Copier.Copy(CopyingOf(updated), updated, cells, intake, out refusal);
        return entity is not null ? new(entity) : new(null, FlawOf(cells, refusal, updated));
    }

    private bool IsUpdate(object? current) => current is not null && shape.Type.IsInstanceOfType(current);

    private Blueprint CopyingOf(object entity) => (copying ??= new()).GetOrAdd(entity.GetType(), Blueprints.ForCopying, shape.Attributes);

    private void Complete(ref Cell cell, int index, object? updated, object? previous, Intake intake)
    {
        var reader = attributes[index];
        if (cell.State == CellState.Flawed || (cell.State == CellState.Absent && updated is not null && !intake.IsStopped))
        {
            return;
        }

        if (intake.IsStopped)
        {
            cell.Fail(Flaw.Unknown);
        }
        else if (cell.State == CellState.Converted && previous is null && reader.IsBlankWithDefault(cell))
        {
            Supply(ref cell, index, intake);
        }
        else if (cell.State == CellState.Converted || (cell.State == CellState.Blank && previous is not null))
        {
            reader.Write(ref cell, updated, intake);
        }
        else if (reader.Attribute.Member.DeclaringType!.IsInstanceOfType(previous) && blueprint.Writes(index))
        {
            cell.Store(Members.Get(reader.Attribute.Member, previous));
        }
        else
        {
            Supply(ref cell, index, intake);
        }
    }

    /// <summary>Gives an attribute that is absent at creation its value.</summary>
    private void Supply(ref Cell cell, int index, Intake intake)
    {
        var (reader, attribute) = (attributes[index], attributes[index].Attribute);
        cell = default;
        if (attribute.Settings.Default is { } given)
        {
            // Entities that shared one list would see each other's changes to it.
            cell.Store(given.Constant is { } constant ? CollectionTypes.TryCopy(constant) ?? constant : given.Factory?.Invoke());
        }
        else if (reader.WritesNull && blueprint.Writes(index))
        {
            reader.Write(ref cell, null, intake);
        }
        else if (blueprint.ParameterOf(index) is { } parameter && (parameter.HasDefault || reader.TakesNull || attribute.IsOptional))
        {
            cell.Store(blueprint.ArgumentFor(parameter));
        }
        else if (blueprint.ParameterOf(index) is not null || !(attribute.IsNullable || attribute.IsOptional || attribute.IsReadOnly))
        {
            cell.Fail(intake.Fail(Unreadable.Required).Flaw);
        }
    }

    private Flaw FlawOf(Span<Cell> cells, Failure? refusal, object? updated)
    {
        List<Part> parts = new(cells.Length);
        object? blank = null;
        for (var i = 0; i < cells.Length; i++)
        {
            // A null default of a parameter says nothing about a member that cannot be null: the constructor replaces it.
            var attribute = attributes[i].Attribute;
            var isLeftToConstructor = cells[i] is { State: CellState.Stored, IsNull: true } && !attribute.IsNullable;
            if (cells[i].State != CellState.Absent && !isLeftToConstructor)
            {
                parts.Add(new(cells[i].Value.Boxed, cells[i].Flaw, attribute));
            }
            else if (updated is null && !attribute.IsReadOnly && !attribute.Rules.IsEmpty)
            {
                // Only an instance can tell the member's initial value; without one, a nullable member is taken to start as null.
                blank ??= blueprint.TryCreateBlank(cells);
                parts.Add(blank is not null
                    ? new(attribute.StoredIn(blank), null, attribute)
                    : new(null, attribute.IsNullable ? null : Flaw.Unknown, attribute));
            }
        }

        return new() { Failure = refusal, Parts = parts, Type = updated?.GetType() ?? shape.Type, Source = updated, IsUpdate = updated is not null };
    }
}
