using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// Gives a newly constructed copy the state of its original, but for what the constructor derives. No metadata says
/// which fields those are, so it is found by experiment: a control is constructed from the old arguments, and a field
/// in which the original equals the control has had no life of its own.
/// </summary>
internal sealed class CarryOver(Blueprint blueprint, object original, object?[] before, object?[] after)
{
    private const int ComparedDepth = 4;

    private readonly Lazy<object?> control = new(() => TryConstruct(blueprint, before)), twin = new(() => TryConstruct(blueprint, after));

    public void Into(object copy)
    {
        var changed = blueprint.Parameters.Where((parameter, i) => !ReferenceEquals(before[i], after[i]))
            .Select(parameter => parameter.Holder!)
            .ToList();
        var expected = changed.ConvertAll(holder => Accessors.Read(holder, copy));
        var state = Members.Fields(blueprint.Type).Where(field => !Tracking.IsEvent(field) && !IsDerived(field, copy));
        foreach (var field in state.ToList())
        {
            field.SetValue(copy, field.GetValue(original));
        }

        var undone =
            changed.Where((holder, i) => !Same(Accessors.Read(holder, copy), expected[i], copy, ComparedDepth));
        if (undone.FirstOrDefault() is { } lost)
        {
            throw new SchemaException(
                $"{TypeNames.Of(blueprint.Type, lost.Name)} cannot be changed in a copy, as it is not clear which field holds it. "
                + "Name the field after the property.");
        }
    }

    private static object? TryConstruct(Blueprint blueprint, object?[] arguments)
    {
        try
        {
            return blueprint.Constructor.Invoke(arguments);
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            // The original has been changed since it was built, into something that its constructor refuses.
            return null;
        }
    }

    private bool IsDerived(FieldInfo field, object copy)
    {
        var (old, fresh) = (field.GetValue(original), field.GetValue(copy));
        if (Array.Exists(blueprint.Parameters, parameter => parameter.Holder is not null && Members.IsNamedAfter(field, parameter.Info.Name)))
        {
            return true;
        }

        if (ReferenceEquals(old, fresh) || (old is ValueType or string && old.Equals(fresh)))
        {
            return false;
        }

        // A lazy value or a closure that the constructor made still speaks of the original.
        if ((Members.IsLazy(field) && fresh is not null) || (control.Value is { } rebuilt && IsAsBuilt(field, old, rebuilt)))
        {
            return true;
        }

        // What nothing can set or add to is derived if it follows from the arguments alone, unlike an identifier or a time stamp.
        return field.IsInitOnly && old is null or string or not IEnumerable
            && !Members.Properties(blueprint.Type).Any(property => property.CanWrite && Members.IsNamedAfter(field, property.Name))
            && (control.Value is null || !Same(fresh, field.GetValue(control.Value), control.Value, ComparedDepth))
            && twin.Value is { } again && Same(fresh, field.GetValue(again), again, ComparedDepth);
    }

    /// <summary>Whether the control has the same value, if need be after the getter that keeps its result in the field has run.</summary>
    private bool IsAsBuilt(FieldInfo field, object? old, object rebuilt)
    {
        var getter = Members.Properties(blueprint.Type)
            .FirstOrDefault(other => Accessors.IsComputed(other) && Members.IsNamedAfter(field, other.Name));
        if (getter is not null && old is not null && !field.IsInitOnly && field.GetValue(rebuilt) is null)
        {
            try
            {
                Accessors.Read(getter, rebuilt);
            }
            catch (Exception error) when (error is InvalidOperationException or NullReferenceException)
            {
                // It needs something that is set later, so it does not follow from the arguments alone.
                return false;
            }
        }

        return Same(old, field.GetValue(rebuilt), rebuilt, ComparedDepth);
    }

    /// <summary>
    /// Whether two values have the same content. <paramref name="standIn"/> counts as the original, for what points back at its
    /// owner.
    /// </summary>
    private bool Same(object? first, object? second, object standIn, int depth)
    {
        if (Equals(first, second) || (ReferenceEquals(first, original) && ReferenceEquals(second, standIn)))
        {
            return true;
        }

        if (Nulls.IsNull(first) || Nulls.IsNull(second) || first.GetType() != second.GetType()
            || first is string or IFormattable or bool || depth == 0)
        {
            return false;
        }

        return (first, second) switch
        {
            (Delegate a, Delegate b) => a.HasSingleTarget && b.HasSingleTarget && a.Method == b.Method
                && Same(a.Target, b.Target, standIn, depth - 1),
            (ICollection a, ICollection b) => a.Count == b.Count
                && a.Cast<object?>().Zip(b.Cast<object?>()).All(pair => Same(pair.First, pair.Second, standIn, depth - 1)),

            // Native AOT may have dropped the fields of other types, and no fields would look like no difference.
            _ => RuntimeFeature.IsDynamicCodeSupported
                && Members.Fields(first.GetType()).All(inner => Same(inner.GetValue(first), inner.GetValue(second), standIn, depth - 1)),
        };
    }
}
