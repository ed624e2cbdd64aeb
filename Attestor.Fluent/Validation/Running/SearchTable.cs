using System.Runtime.InteropServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What the search for nulls has found in each object of a recursive plan.</summary>
internal sealed class SearchTable
{
    private readonly Dictionary<Visit, bool> isIncomplete = [];

    /// <summary>The objects that count as whole, in the order in which their searches began.</summary>
    private readonly List<Visit> whole = [];

    public int Count => isIncomplete.Count;

    /// <summary>
    /// Whether a search has run out of stack, and so has taken an object for incomplete without knowing.
    /// </summary>
    public bool IsExhausted { get; set; }

    /// <summary>What is known of the object, or null if its search is to begin. Meanwhile it counts as whole.</summary>
    /// <param name="visit">The object.</param>
    /// <param name="position">What to pass to <see cref="Found"/>.</param>
    public bool? Begin(Visit visit, out int position)
    {
        position = whole.Count;
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(isIncomplete, visit, out var exists);
        if (exists)
        {
            return known;
        }

        whole.Add(visit);
        return null;
    }

    /// <summary>
    /// Notes a null in the object. Those searched since may lead back to it, and so are unknown again.
    /// </summary>
    public void Found(int position)
    {
        isIncomplete[whole[position]] = true;
        for (var i = position + 1; i < whole.Count; i++)
        {
            isIncomplete.Remove(whole[i]);
        }

        whole.RemoveRange(position, whole.Count - position);
    }

    public void Clear()
    {
        isIncomplete.Clear();
        whole.Clear();
        IsExhausted = false;
    }
}
