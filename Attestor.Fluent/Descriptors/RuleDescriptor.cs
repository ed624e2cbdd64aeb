namespace Attestor.Fluent.Descriptors;

/// <summary>One declared rule: a policy, what it applies to, and the modifiers that follow it in the chain. Immutable.</summary>
public sealed class RuleDescriptor
{
    internal RuleDescriptor(string? memberName, PolicyDescriptor fitted, RuleRole role, Modifiers modifiers)
    {
        MemberName = memberName;
        Fitted = fitted;
        Role = role;
        Modifiers = modifiers;
        IsModified = !ReferenceEquals(modifiers, Modifiers.None);
        Gathered = IsModified && role == RuleRole.Follow && modifiers.Key is not null ? new(modifiers.Key) : null;
    }

    /// <summary>The C# name of the attribute that the rule is on; null for a rule on the whole value.</summary>
    public string? MemberName { get; }

    /// <summary>What the rule checks.</summary>
    public PolicyDescriptor Policy => Fitted.Bare;

    /// <summary>The key that replaces the policy's own, or under which a followed policy's violations are gathered.</summary>
    public string? Key => Modifiers.Key;

    /// <summary>The message template given with <c>Message</c>.</summary>
    public string? Message => Modifiers.Message;

    /// <summary>The contexts that the rule is limited to; empty if it is not limited.</summary>
    public ImmutableArray<string> Only => Modifiers.Only;

    /// <summary>The contexts that the rule is left out of.</summary>
    public ImmutableArray<string> Except => Modifiers.Except;

    /// <summary>Whether the rule depends on a <c>When</c> or <c>Unless</c>.</summary>
    public bool IsConditional => IsModified && !Conditions.IsEmpty;

    /// <summary>Whether its failures are warnings.</summary>
    public bool IsWarning => Modifiers.IsWarning;

    /// <summary>Whether its failure skips the later rules of its attribute, or of the entity.</summary>
    public bool IsGuard => IsModified && Modifiers.IsGuard;

    /// <summary>The policy, cast so that it takes the type of the rule's target.</summary>
    internal readonly PolicyDescriptor Fitted;

    internal readonly RuleRole Role;

    /// <summary>The one failure that stands for those of a policy followed under a key.</summary>
    internal readonly Failure? Gathered;

    internal readonly Modifiers Modifiers;

    /// <summary>False for most rules, which saves asking about each modifier.</summary>
    internal readonly bool IsModified;

    internal ImmutableArray<Condition> Conditions => Modifiers.Conditions;

    /// <summary>Whether the rule runs in a context. Null stands for any name that no rule mentions.</summary>
    public bool RunsIn(string? context) =>
        !IsModified || (context is null ? Only.IsEmpty : (Only.IsEmpty || Only.Contains(context)) && !Except.Contains(context));

    /// <summary>
    /// Whether the rule runs in several contexts at once. None stands for a name that no rule mentions.
    /// </summary>
    internal bool RunsIn(ImmutableArray<string> contexts) =>
        !IsModified || ((Only.IsEmpty || contexts.Any(Only.Contains)) && !contexts.Any(Except.Contains));

    /// <summary>Whether, as a guard, it stands before the later rules on a member, which may be a nested one.</summary>
    internal bool Covers(string? memberName) => MemberName is null || MemberName == memberName
        || memberName?.StartsWith($"{MemberName}.", StringComparison.Ordinal) == true;

    internal RuleDescriptor With(Modifiers changed) => new(MemberName, Fitted, Role, changed);

    /// <summary>Whether running both rules would only say the same thing twice.</summary>
    internal bool Repeats(RuleDescriptor other) =>
        MemberName == other.MemberName && Role == other.Role && Policy.Identity.Equals(other.Policy.Identity) && Modifiers.Matches(other.Modifiers);

    /// <summary>The same rule, with what a lazy policy stands for in its place. It is only for comparing.</summary>
    internal RuleDescriptor Resolved() => new(MemberName, Policy.Resolved, Role, Modifiers);
}

internal enum RuleRole
{
    /// <summary>A rule or predicate written in place. A key renames its violations.</summary>
    Own,

    /// <summary>A predicate written in place that takes the entity beside the value.</summary>
    Pair,

    /// <summary>A followed policy. A key gathers its violations.</summary>
    Follow,

    /// <summary>No rule, only the place where an attribute was first opened, which is where a missing value is reported.</summary>
    Opening,
}
