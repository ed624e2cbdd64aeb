using System.Collections;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>Makes the <see cref="Revision"/> that gives an entity its own values again, to be normalized.</summary>
internal sealed class Normalization(int maxDepth)
{
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<Type> open = [];

    /// <summary>Null if there is nothing to normalize. Cycles and excess depth are left to the validator.</summary>
    public Revision? Of(object entity, EntityShape shape)
    {
        var isRepeat = !seen.Add(entity) && open.Contains(shape.Type);
        if (isRepeat || open.Count >= maxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return null;
        }

        open.Push(shape.Type);
        Dictionary<string, object?> values = [];
        foreach (var attribute in (shape.CaseOf(entity) ?? shape).Attributes)
        {
            if (!attribute.IsReadOnly && !attribute.IsComputed && InputFor(attribute, entity) is { } input)
            {
                values[attribute.Name] = input;
            }
        }

        open.Pop();
        return values.Count == 0 ? null : new(entity, values) { HasOwnValues = true };
    }

    private static string? Normalize(string text, AttributeDescriptor attribute) => attribute.Settings.Normalizers
        .Aggregate((string?)text, (value, normalize) => value is null ? null : normalize(value));

    private object? InputFor(AttributeDescriptor attribute, object entity)
    {
        var stored = attribute.StoredIn(entity);
        if (Nulls.IsNull(stored))
        {
            return null;
        }

        var normalized = stored is string text ? Normalize(text, attribute) : stored;
        var isChanged = stored is string && !stored.Equals(normalized);

        // A stored value has been through the writer, which may hash or scale it and so must not run again.
        if (attribute.Settings.Writer is not null)
        {
            return isChanged && attribute.InputType == typeof(string) ? new StoredValue(normalized) : null;
        }

        var isCoerced = attribute.Writer?.From == attribute.ValueType;
        return Within(stored!, attribute.Shape, attribute.Nesting) ?? (isChanged || isCoerced ? stored : null);
    }

    private object? Within(object value, TypeShape shape, Nesting nesting)
    {
        if (WireShapes.EntityOf(shape, nesting) is { } entity)
        {
            return Of(value, entity);
        }

        var items = nesting.Items;
        if (shape.Item is not { } item || (item.Item is null && items.Schemas.IsEmpty))
        {
            return null;
        }

        var isRevised = false;
        var collection = (IEnumerable)value;
        object parts = shape.Key is null
            ? collection.Cast<object?>().Select(Revised).ToList()
            : Collections.Entries(collection)
                .Select(entry => KeyValuePair.Create(Collections.Text(entry.Key), Revised(entry.Value)))
                .ToList();
        return isRevised ? parts : null;

        object? Revised(object? part)
        {
            var revised = Nulls.IsNull(part) ? null : Within(part!, item, items);
            isRevised |= revised is not null;
            return revised ?? part;
        }
    }
}

/// <summary>A value of a <see cref="Revision"/> that is stored as it is.</summary>
internal sealed record StoredValue(object? Value);
