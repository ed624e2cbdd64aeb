using System.Runtime.InteropServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What the search for nulls has found in each object of a recursive plan.</summary>
internal sealed class SearchTable
{
    private const int Whole = -1, Incomplete = -2;

    /// <summary>One of the two results, or else the position among <see cref="provisional"/>.</summary>
    private readonly Dictionary<Visit, int> states = [];

    /// <summary>The objects that are being searched, or only count as whole as long as one of those does.</summary>
    private readonly List<Visit> provisional = [];

    /// <summary>The first of them that the search of the current object has met.</summary>
    private int leansOn = int.MaxValue;

    public int Count => states.Count;

    /// <summary>
    /// Whether a search has run out of stack, and so has taken an object for incomplete without knowing.
    /// </summary>
    public bool IsExhausted { get; set; }

    /// <summary>What is known of the object, or null if its search is to begin. Meanwhile it counts as whole.</summary>
    /// <param name="visit">The object.</param>
    /// <param name="entry">What to pass to <see cref="End"/>.</param>
    public bool? Begin(Visit visit, out (int Position, int LeansOn) entry)
    {
        entry = (provisional.Count, leansOn);
        ref var state = ref CollectionsMarshal.GetValueRefOrAddDefault(states, visit, out var exists);
        if (exists)
        {
            leansOn = state >= 0 ? Math.Min(leansOn, state) : leansOn;
            return state == Incomplete;
        }

        state = provisional.Count;
        leansOn = int.MaxValue;
        provisional.Add(visit);
        return null;
    }

    /// <summary>Ends the search of an object. If it has a null, those that lead back to it are unknown again.</summary>
    public void End((int Position, int LeansOn) entry, bool hasNull)
    {
        if (!hasNull && leansOn < entry.Position)
        {
            leansOn = Math.Min(leansOn, entry.LeansOn);
            return;
        }

        states[provisional[entry.Position]] = hasNull ? Incomplete : Whole;
        foreach (var visit in CollectionsMarshal.AsSpan(provisional)[(entry.Position + 1)..])
        {
            if (hasNull)
            {
                states.Remove(visit);
            }
            else
            {
                states[visit] = Whole;
            }
        }

        provisional.RemoveRange(entry.Position, provisional.Count - entry.Position);
        leansOn = entry.LeansOn;
    }

    public void Clear()
    {
        states.Clear();
        provisional.Clear();
        leansOn = int.MaxValue;
        IsExhausted = false;
    }
}
