using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>What a chain has declared so far. Every step gives a new one.</summary>
/// <param name="Subject">The type that the chain is about.</param>
/// <param name="Parts">Its attributes and rules.</param>
internal sealed record Draft(Type Subject, SchemaParts Parts)
{
    /// <summary>Whether the last step was a rule or a modifier, so that a modifier may follow.</summary>
    public bool EndsInRule { get; private init; }

    /// <summary>A mistake that <c>Build</c> is to throw for.</summary>
    public string? Mistake { get; init; }

    /// <summary>The contexts that included schemas list, which count once this one lists any.</summary>
    public ImmutableArray<string> IncludedContexts { get; init; } = [];

    /// <summary>The attributes whose every rule is a guard, but for warnings.</summary>
    private ImmutableArray<string?> Guarded { get; init; } = [];

    /// <summary>The steps with their guards, and without the rules that repeat an earlier one.</summary>
    /// <param name="byMember">Those rules for each member, and under the empty name those on the whole.</param>
    public ImmutableArray<RuleDescriptor> DistinctSteps(out Dictionary<string, List<RuleDescriptor>> byMember)
    {
        byMember = new(Parts.Attributes.Length + 1);
        List<RuleDescriptor> kept = new(Parts.Steps.Length);
        var steps = Guarded.IsEmpty ? Parts.Steps : GuardedSteps();
        foreach (var step in steps)
        {
            if (!byMember.TryGetValue(step.MemberName ?? "", out var rules))
            {
                byMember[step.MemberName ?? ""] = rules = [];
            }

            if (step.Role == RuleRole.Opening)
            {
                kept.Add(step);
            }
            else if (rules.Count == 0 || !rules.Exists(step.Repeats))
            {
                kept.Add(step);
                rules.Add(step);
            }
        }

        return kept.Count == steps.Length ? steps : [.. kept];
    }

    public static ImmutableArray<string> Names(IEnumerable<string> contexts)
    {
        ArgumentNullException.ThrowIfNull(contexts);
        ImmutableArray<string> names = [.. contexts.Distinct()];
        return names.Any(string.IsNullOrWhiteSpace)
            ? throw new SchemaException("The name of a context is null or blank. Give each context a name.")
            : names;
    }

    /// <summary>After a step that is no rule.</summary>
    public Draft With(SchemaParts parts) => this with { Parts = parts, EndsInRule = false };

    public Draft Add(string? memberName, PolicyDescriptor policy, RuleRole role, string? key = null)
    {
        var added = this with { Parts = Parts with { Steps = Parts.Steps.Add(new(memberName, policy, role, Modifiers.None)) }, EndsInRule = true };
        return key is null ? added : added.Key(key);
    }

    public Draft Key(string key)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        return Modify(nameof(Key), modifiers => modifiers with { Key = key });
    }

    /// <param name="question">What the condition asks.</param>
    /// <param name="expected">The answer on which the last rule runs.</param>
    /// <param name="verb">The step, for the message of a mistake.</param>
    public Draft When(Question question, bool expected, string? verb = null) => Modify(
        verb ?? (expected ? "When" : "Unless"),
        modifiers => modifiers with { Conditions = modifiers.Conditions.Add(new(question, expected)) });

    public Draft Message(MessageMaker maker) =>
        Modify(nameof(Message), modifiers => modifiers with { Message = null, MessageMaker = maker });

    /// <param name="memberName">The attribute; null for the rules on the whole.</param>
    public Draft GuardAll(string? memberName) => this with { Guarded = Guarded.Add(memberName), EndsInRule = false };

    public Draft Modify(string verb, Func<Modifiers, Modifiers> change)
    {
        if (!EndsInRule)
        {
            var place = TypeNames.Of(Subject, Parts.Steps is [.., var step] ? step.MemberName : null);
            throw new SchemaException(
                $"{verb} on {place} changes the rule just before it, and the step before it is no rule. Move it right after a rule"
                + (verb is "Only" or "Except" or "When" or "Unless" ? ", or use its block form to cover several." : "."));
        }

        var last = Parts.Steps[^1];
        return this with { Parts = Parts with { Steps = Parts.Steps.SetItem(Parts.Steps.Length - 1, last.With(change(last.Modifiers))) } };
    }

    private ImmutableArray<RuleDescriptor> GuardedSteps() => ImmutableArray.CreateRange(Parts.Steps, WithGuard);

    private RuleDescriptor WithGuard(RuleDescriptor step) =>
        step is { Role: not RuleRole.Opening, IsWarning: false } && Guarded.Contains(step.MemberName)
            ? step.With(step.Modifiers with { IsGuard = true })
            : step;
}
