using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What one call has worked out about objects. Each table is made when it is first needed.</summary>
internal sealed class Memo
{
    private const int MostPooled = 4096;

    private HashSet<Visit>? samples;
    private Dictionary<Visit, object?>? sequences;
    private VerdictTable? verdicts;
    private SearchTable? searches;

    /// <summary>The objects that a <see cref="PlainDescent"/> has sampled.</summary>
    public HashSet<Visit> Samples => samples ??= [];

    /// <summary>The arrays that stand in for lazy sequences.</summary>
    public Dictionary<Visit, object?> Sequences => sequences ??= [];

    public VerdictTable Verdicts => verdicts ??= new();

    public SearchTable Searches => searches ??= new();

    /// <summary>One huge graph must not pin its memory in the pool.</summary>
    public bool IsSmall =>
        (samples?.Count ?? 0) + (sequences?.Count ?? 0) + (verdicts?.Count ?? 0) + (searches?.Count ?? 0) <= MostPooled;

    public void Clear()
    {
        samples?.Clear();
        sequences?.Clear();
        verdicts?.Clear();
        searches?.Clear();
    }
}

/// <summary>An object together with what looks at it, both compared by identity.</summary>
internal readonly record struct Visit(object Asker, object Value)
{
    public bool Equals(Visit other) => ReferenceEquals(Value, other.Value) && ReferenceEquals(Asker, other.Asker);

    // An object has few askers, so its own hash will do.
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Value);
}
