namespace Attestor.Fluent.Descriptors;

/// <summary>What the steps after a rule say about it.</summary>
internal sealed record Modifiers
{
    public static readonly Modifiers None = new();

    public string? Key { get; init; }

    public string? Message { get; init; }

    /// <summary>Stands in place of <see cref="Message"/>.</summary>
    public MessageMaker? MessageMaker { get; init; }

    public ImmutableArray<string> Only { get; init; } = [];

    public ImmutableArray<string> Except { get; init; } = [];

    /// <summary>Outermost first, so that a block's condition protects those inside it.</summary>
    public ImmutableArray<Condition> Conditions { get; init; } = [];

    public bool IsWarning { get; init; }

    public bool IsGuard { get; init; }

    /// <summary>
    /// Whether a call for chosen paths wants its failures, wherever they lie. Only the planner sets it.
    /// </summary>
    public bool IsChosen { get; init; }

    public bool HasMessage => Message is not null || MessageMaker is not null;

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
        && Equals(MessageMaker?.Given, other.MessageMaker?.Given) && Conditions.SequenceEqual(other.Conditions)
        && Only.ToHashSet().SetEquals(other.Only) && Except.ToHashSet().SetEquals(other.Except);
}

/// <summary>A function that makes the text of a rule's violations.</summary>
/// <param name="Given">The user's own function.</param>
/// <param name="NeedsEntity">Whether it takes the entity, and so cannot be called where that is incomplete.</param>
/// <param name="Make">Takes the entity and the value. The value is null if it is missing.</param>
internal sealed record MessageMaker(Delegate Given, bool NeedsEntity, Func<object?, object?, string?> Make)
{
    public static MessageMaker OfEntity<T>(Func<T, string> message) =>
        new(Checked(message), NeedsEntity: true, (entity, _) => message((T)entity!));

    public static MessageMaker OfValue<TValue>(Func<TValue?, string> message) =>
        new(Checked(message), NeedsEntity: false, (_, value) => message(value is TValue given ? given : default));

    public static MessageMaker OfPair<T, TValue>(Func<T, TValue, string> message) =>
        new(Checked(message), NeedsEntity: true, (entity, value) => message((T)entity!, (TValue)value!));

    private static Delegate Checked(Delegate message) => message ?? throw new ArgumentNullException(nameof(message));
}
