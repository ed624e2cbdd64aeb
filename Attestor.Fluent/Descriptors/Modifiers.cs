namespace Attestor.Fluent.Descriptors;

/// <summary>What the steps after a rule say about it.</summary>
internal sealed record Modifiers
{
    public static readonly Modifiers None = new();

    public string? Key { get; init; }

    public string? Message { get; init; }

    public ImmutableArray<string> Only { get; init; } = [];

    public ImmutableArray<string> Except { get; init; } = [];

    /// <summary>Outermost first, so that a block's condition protects those inside it.</summary>
    public ImmutableArray<Condition> Conditions { get; init; } = [];

    public bool IsWarning { get; init; }

    public bool IsGuard { get; init; }

    /// <summary>The rule within a block that is limited to <paramref name="contexts"/>.</summary>
    public Modifiers NarrowedTo(ImmutableArray<string> contexts)
    {
        if (contexts.IsEmpty || Only.IsEmpty)
        {
            return Only.IsEmpty ? this with { Only = contexts } : this;
        }

        // An empty list would mean "everywhere", so "never" is said by excepting all that the rule is limited to.
        var common = Only.RemoveAll(name => !contexts.Contains(name));
        return common.IsEmpty ? this with { Except = Except.AddRange(Only) } : this with { Only = common };
    }

    public bool Matches(Modifiers other) =>
        Key == other.Key && Message == other.Message && IsWarning == other.IsWarning && IsGuard == other.IsGuard
        && Only.ToHashSet().SetEquals(other.Only) && Except.ToHashSet().SetEquals(other.Except) && Conditions.SequenceEqual(other.Conditions);
}

/// <summary>A <c>When</c> or <c>Unless</c>.</summary>
/// <param name="Predicate">A function from the entity to a bool.</param>
/// <param name="Expected">The answer on which the rule runs.</param>
internal sealed record Condition(Delegate Predicate, bool Expected);
