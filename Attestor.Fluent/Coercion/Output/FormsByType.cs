using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Output.Forms;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// The forms of the run-time types seen at one place, which is mostly just one. If two threads add at once, one form
/// is lost and made again.
/// </summary>
internal struct FormsByType()
{
    private Entry[] known = [];

    /// <summary>Null for a new type, and for a value that counts as null though others of its type do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Form? Find(object value)
    {
        var type = value.GetType();
        foreach (ref readonly var entry in known.AsSpan())
        {
            if (ReferenceEquals(entry.Type, type))
            {
                return entry.MayBeNull && Nulls.IsNull(value) ? null : entry.Form;
            }
        }

        return null;
    }

    public Form Add(object value, Form form)
    {
        var type = value.GetType();
        var mayBeNull = type.IsValueType && Place.HasStandInsForNull(type);
        Volatile.Write(ref known, [.. known.Where(entry => entry.Type != type), new(type, form, mayBeNull)]);
        return form;
    }

    private readonly record struct Entry(Type Type, Form Form, bool MayBeNull);
}
