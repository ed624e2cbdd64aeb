using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// Applies the stored cells to an existing entity. A value that it refuses is then a flaw in its cell.
/// </summary>
internal sealed class Copier
{
    private readonly Blueprint blueprint;
    private readonly Tracking tracking;

    /// <param name="actual">The type of the entities.</param>
    /// <param name="shape">What the schema says about them.</param>
    public Copier(Type actual, EntityShape shape)
    {
        tracking = new(actual, shape.Type);
        blueprint = Blueprints.ForCopying(tracking.Type, shape.Attributes);
    }

    public Blueprint Blueprint => blueprint;

    /// <summary>Changes the entity itself, wholly or not at all.</summary>
    public Built Assign(object entity, Span<Cell> cells, Intake intake)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State == CellState.Stored && blueprint.SetterOf(i) is not { IsInitOnly: false })
            {
                throw new SchemaException(
                    $"{TypeNames.Of(blueprint.Type, blueprint.Attributes[i].MemberName)} cannot be set once the object exists. "
                    + "Give it a setter, or use With to get a changed copy.");
            }
        }

        var (before, isSet) = (Tracking.CloneAsItIs(entity), false);
        var detached = RunsCode(cells) ? new DetachedCollections(before, entity) : null;
        try
        {
            isSet = blueprint.Set(entity, cells, intake, exceptConstructed: false);
            return new(isSet ? entity : null, isSet);
        }
        finally
        {
            if (!isSet)
            {
                detached?.ShareUnchanged();
                foreach (var field in Members.Fields(blueprint.Type))
                {
                    field.SetValue(entity, field.GetValue(before));
                }
            }
        }
    }

    /// <summary>Makes a changed copy. If the constructor takes a changed value, it runs again.</summary>
    public Built Copy(object original, Span<Cell> cells, Intake intake)
    {
        Flaw? refusal = null;
        var isConstructed = blueprint is { HoldsClosures: true, Mistake: null };
        for (var i = 0; i < cells.Length; i++)
        {
            isConstructed |= cells[i].State == CellState.Stored && blueprint.ParameterOf(i) is not null;
        }

        if (isConstructed && !blueprint.HasArguments(cells))
        {
            return default;
        }

        tracking.Load(original, blueprint.Attributes, intake.RunsUserCode);
        var copy = isConstructed ? Reconstruct(original, cells, intake, out refusal) : tracking.Clone(original);
        if (copy is null)
        {
            return new(null, IsWhole: false, refusal);
        }

        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State == CellState.Stored && blueprint.SetterOf(i) is CollectionFiller filler)
            {
                filler.Detach(copy, original);
            }
        }

        var detached = RunsCode(cells) ? new DetachedCollections(copy, original) : null;
        var isSet = blueprint.Set(copy, cells, intake, exceptConstructed: true);
        detached?.ShareUnchanged();
        return new(copy, isSet);
    }

    private bool RunsCode(Span<Cell> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State == CellState.Stored && blueprint.SetterOf(i) is { HasCode: true })
            {
                return true;
            }
        }

        return false;
    }

    private object? Reconstruct(object original, Span<Cell> cells, Intake intake, out Flaw? refusal)
    {
        refusal = null;
        if (blueprint.Mistake is not null)
        {
            throw new SchemaException(blueprint.Mistake);
        }

        var before = Array.ConvertAll(blueprint.Parameters, parameter => Held(parameter, original));
        var after = (object?[])before.Clone();
        foreach (var (position, parameter) in blueprint.Parameters.Index())
        {
            if (parameter.Attribute >= 0 && cells[parameter.Attribute].State == CellState.Stored)
            {
                after[position] = cells[parameter.Attribute].Value.Boxed;
            }
        }

        object copy;
        try
        {
            copy = blueprint.Constructor.Invoke(after);
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            refusal = blueprint.Blame(error, cells, intake);
            return null;
        }

        new CarryOver(blueprint, original, before, after).Into(copy);
        return tracking.WithoutLoaders(copy);
    }

    private static object? Held(Parameter parameter, object original)
    {
        var value = parameter.Holder is null ? parameter.Default : Accessors.Read(parameter.Holder, original);
        return value is null ? Nulls.DefaultOf(parameter.Type)
            : parameter.Type.IsInstanceOfType(value) ? value
            : throw new SchemaException(
                $"{TypeNames.Of(original.GetType(), parameter.Holder!.Name)} cannot be copied: it holds a {TypeNames.Of(value.GetType())}, "
                + $"but the constructor takes a {TypeNames.Of(parameter.Type)}. Give the two the same type.");
    }
}
