using System.Collections;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// The changes of a patch in place. The patch is read into copies, as any other is, and for each copy this remembers
/// what would make its original the same. That is done only once the copies have proved valid.
/// </summary>
internal sealed class Edits(object root)
{
    private readonly Dictionary<object, Func<object>> byCopy = new(ReferenceEqualityComparer.Instance);

    /// <summary>The entity being patched.</summary>
    public object Root => root;

    /// <summary>Notes the cells of an entity, unless it cannot take them; its copy will then replace it.</summary>
    /// <exception cref="SchemaException">
    /// It is the root, which nothing could replace, and has an attribute that cannot be set.
    /// </exception>
    public void Note(object copy, object original, Blueprint blueprint, Span<Cell> cells)
    {
        var canChange = !blueprint.Type.IsValueType;
        for (var i = 0; i < cells.Length; i++)
        {
            var attribute = blueprint.Attributes[i];
            if (blueprint.SetterOf(i) is { IsInitOnly: false })
            {
                continue;
            }

            // The mistake is named whatever the input, unless merging could do without a setter.
            var isReplaced = cells[i].State == CellState.Stored && !IsMerged(attribute, cells[i]);
            var isSingle = attribute is { IsReadOnly: false, IsCreateOnly: false, Shape.Key: null }
                && attribute.Nesting.Schemas.IsEmpty;
            canChange &= original == root && (isReplaced || isSingle) ? throw Unsettable(attribute) : !isReplaced;
        }

        if (canChange)
        {
            var kept = cells.ToArray();
            byCopy[copy] = () => Apply(original, blueprint, kept);
        }
    }

    /// <summary>Notes the changes to a dictionary, unless it is read-only; its copy will then replace it.</summary>
    public void Note(object copy, object original, List<KeyValuePair<object, object?>> given, List<object> removed)
    {
        if (original is IDictionary { IsReadOnly: false } dictionary && original.GetType() == copy.GetType())
        {
            byCopy[copy] = () => Apply(dictionary, given, removed);
        }
    }

    /// <summary>Changes the original of a copy, and returns that. Any other value is returned as it is.</summary>
    public object? Apply(object? value) => value is not null && byCopy.Remove(value, out var apply) ? apply() : value;

    private static SchemaException Unsettable(AttributeDescriptor attribute) => new(
        $"{TypeNames.Of(attribute.Owner, attribute.MemberName)} cannot be set once the object exists, so it cannot be "
        + "patched in place. Give it a setter, mark the attribute CreateOnly(), or patch a copy.");

    private bool IsMerged(AttributeDescriptor attribute, in Cell cell) =>
        attribute.Writer is null && cell.Value.Boxed is { } value && byCopy.ContainsKey(value);

    private object Apply(object entity, Blueprint blueprint, Cell[] cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State != CellState.Stored)
            {
                continue;
            }

            var setter = blueprint.SetterOf(i);
            if (IsMerged(blueprint.Attributes[i], cells[i]))
            {
                // The member holds that object already, but its setter may derive something from it.
                cells[i].Store(Apply(cells[i].Value.Boxed));
                setter = setter is { HasCode: true, IsInitOnly: false } ? setter : null;
            }

            setter?.Set(entity, ref cells[i]);
        }

        return entity;
    }

    private IDictionary Apply(IDictionary dictionary, List<KeyValuePair<object, object?>> given, List<object> removed)
    {
        given.ForEach(entry => dictionary[entry.Key] = Apply(entry.Value));
        removed.ForEach(dictionary.Remove);
        return dictionary;
    }
}
