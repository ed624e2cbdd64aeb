using System.Collections.Concurrent;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Completes the cells of an entity, and makes of them a new entity, a changed one, or a flaw.</summary>
internal sealed class Assembler(EntityShape shape, Blueprint blueprint, AttributeReader[] attributes)
{
    private ConcurrentDictionary<Type, Copier>? copiers;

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
        var updated = IsUpdate(current) ? current : null;
        var isSound = true;
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State != CellState.Stored)
            {
                Complete(ref cells[i], i, updated, current, intake);
                isSound &= cells[i].State != CellState.Flawed;
            }
        }

        if (intake.IsStopped)
        {
            return new(null, FlawOf(cells, null, null, updated));
        }

        var built = updated is null ? blueprint.Create(cells, intake) : Update(updated, cells, isSound, intake);
        if (isSound && built.IsWhole)
        {
            return new(built.Instance);
        }

        intake.Spend((long)Footprints.Part * cells.Length);
        return new(null, FlawOf(cells, built.Instance, built.Refusal, updated));
    }

    /// <summary>Whether no valid entity can be created in the context without the attribute's key.</summary>
    public bool NeedsKey(int index, AttestOptions options)
    {
        var attribute = attributes[index].Attribute;
        if (attribute.RequiresKey || attribute.HasDefault || attributes[index].WritesNull)
        {
            return attribute.RequiresKey;
        }

        var rejectsNull = options.PicksByContext && attribute.Rules.Any(rule =>
            rule is { Policy.Rule.RejectsNull: true, IsConditional: false, IsWarning: false }
            && rule.RunsIn(options.Context));
        return !MayBeAbsent(index) || (rejectsNull && !attribute.IsReadOnly && StartsAsNull(index));
    }

    private bool IsUpdate(object? current) => current is not null && shape.Type.IsInstanceOfType(current);

    private Built Update(object entity, Span<Cell> cells, bool isSound, Intake intake)
    {
        var copier = (copiers ??= new()).GetOrAdd(entity.GetType(), static (type, own) => new(type, own), shape);
        var built = intake.Purpose == Purpose.Assign && isSound
            ? copier.Assign(entity, cells, intake)
            : copier.Copy(entity, cells, intake);
        if (isSound && built.IsWhole)
        {
            intake.Edits?.Note(built.Instance!, entity, copier.Blueprint, cells);
        }

        return built;
    }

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
        else if (reader.IsNullWithDefault(cell)
            || (cell.State == CellState.Converted && previous is null && reader.IsBlankWithDefault(cell)))
        {
            Supply(ref cell, index, intake);
        }
        else if (cell.State == CellState.Converted || (cell.State == CellState.Blank && previous is not null))
        {
            reader.Write(ref cell, updated, intake);
        }
        else if (reader.Attribute.Member.DeclaringType!.IsInstanceOfType(previous) && blueprint.Writes(index))
        {
            cell.Store(Accessors.Read(reader.Attribute.Member, previous));
        }
        else if (cell.State == CellState.Absent && reader.Attribute.RequiresKey)
        {
            cell.Fail(intake.Fail(Unreadable.Required).Flaw);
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
        else if (!MayBeAbsent(index))
        {
            cell.Fail(intake.Fail(Unreadable.Required).Flaw);
        }
        else if (blueprint.ParameterOf(index) is { } parameter)
        {
            cell.Store(blueprint.ArgumentFor(parameter));
        }
    }

    /// <summary>Whether the type has a value for an attribute that the schema gives none.</summary>
    private bool MayBeAbsent(int index)
    {
        var attribute = attributes[index].Attribute;
        return attribute.IsOptional || (blueprint.ParameterOf(index) is { } parameter
            ? parameter.HasDefault || attributes[index].TakesNull
            : attribute.IsNullable || attribute.IsReadOnly);
    }

    /// <summary>Whether an attribute that may be absent is then sure to be null.</summary>
    private bool StartsAsNull(int index) => blueprint.ParameterOf(index) is { } parameter
        ? attributes[index].TakesNull && blueprint.ArgumentFor(parameter) is null
        : blueprint.TryCreateBlank(new Cell[attributes.Length]) is { } blank
            && Blueprint.TryRead(attributes[index].Attribute, blank, out var initial) && initial is null;

    /// <param name="cells">The values.</param>
    /// <param name="instance">As much of the entity as could be built.</param>
    /// <param name="refusal">What its constructor has refused, if that names no attribute.</param>
    /// <param name="updated">The entity being updated.</param>
    private Flaw FlawOf(Span<Cell> cells, object? instance, Flaw? refusal, object? updated)
    {
        List<Part> parts = new(cells.Length);
        for (var i = 0; i < cells.Length; i++)
        {
            if (PartOf(cells[i], i, instance, isUpdate: updated is not null) is { } part)
            {
                parts.Add(part);
            }
        }

        return new()
        {
            Failure = refusal?.Failure,
            FurtherFailures = refusal?.FurtherFailures ?? default,
            Parts = parts,
            Type = updated?.GetType() ?? shape.Type,
            Source = updated is null ? null : instance ?? updated,
            IsUpdate = updated is not null,
        };
    }

    /// <summary>What is known of one attribute, whose rules are to see the value that it stores.</summary>
    private Part? PartOf(in Cell cell, int index, object? instance, bool isUpdate)
    {
        var attribute = attributes[index].Attribute;
        var scope = LogScope.Of(attribute);
        if (cell.State == CellState.Flawed)
        {
            return new(scope, null, cell.Flaw);
        }

        // A null default of a parameter says nothing about a member that cannot be null: the constructor replaces it.
        var isGiven = cell.State == CellState.Stored && !(cell.IsNull && !attribute.IsNullable);
        if (!isGiven && (isUpdate || attribute.IsReadOnly))
        {
            return null;
        }

        if (instance is not null && Blueprint.TryRead(attribute, instance, out var stored))
        {
            return new(scope, stored);
        }

        // Only an instance can tell what a member starts as. Without one, a nullable member is taken to start as null.
        var isKnown = isGiven ? blueprint.StoresAsGiven(index, cell) : attribute.IsNullable;
        return isKnown ? new(scope, cell.Value.Boxed) { IsGuess = !isGiven } : new(scope, null, Flaw.Unknown);
    }
}
