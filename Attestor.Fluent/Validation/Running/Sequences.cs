using System.Collections;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>Replaces a lazy sequence by an array, once per call, so that all its rules share one enumeration.</summary>
internal sealed class Sequences
{
    private readonly Type itemType;

    private Sequences(Type itemType) => this.itemType = itemType;

    /// <summary>Null unless the type is a bare sequence, the only kind for which an array can stand in.</summary>
    public static Sequences? For(Type type) =>
        type == typeof(IEnumerable) ? new(typeof(object))
        : type.IsInterface && type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>) ? new(type.GenericTypeArguments[0])
        : null;

    /// <summary>False if the sequence has more items than the limit, as an endless one does.</summary>
    /// <param name="value">The sequence, and then what stands in for it.</param>
    /// <param name="place">Where it came from, if a getter may make a new sequence each time; else null.</param>
    /// <param name="run">The call.</param>
    public bool TrySettle<T>(ref T value, Visit? place, Run run)
    {
        if (value is not IEnumerable sequence || sequence is ICollection or string
            || Nulls.IsNull(sequence) || IsHashSet(sequence.GetType()))
        {
            return true;
        }

        var known = run.Memo.Sequences;
        var identity = new Visit(typeof(Sequences), sequence);
        if (!known.TryGetValue(place ?? identity, out var settled) && !known.TryGetValue(identity, out settled))
        {
            var items = sequence.Cast<object?>().Take((int)Math.Min(run.Options.MaxItems + 1L, int.MaxValue)).ToArray();
            known[identity] = settled = items.Length > run.Options.MaxItems
                ? null
                : Collections.ToArray(itemType, items);
        }

        known[place ?? identity] = settled;
        value = (T)settled!;
        return settled is not null;
    }

    /// <summary>It is no <see cref="ICollection"/>, but it is not lazy either, and an array would lack its comparer.</summary>
    private static bool IsHashSet(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(HashSet<>);
}
