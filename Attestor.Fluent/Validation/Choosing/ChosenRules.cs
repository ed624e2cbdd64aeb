using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Choosing;

/// <summary>Picks the rules of one schema or chain that a call for chosen paths needs.</summary>
internal sealed class ChosenRules(Selection selection, SchemaDescriptor? schema)
{
    /// <summary>
    /// Whether a rule or a predicate on a value might report on a part of it, as a verdict with a path does.
    /// </summary>
    public static bool MayPointBelow(PolicyDescriptor leaf) =>
        leaf is PredicateLeaf { Given.Method.ReturnType: var answer }
        ? answer != typeof(bool) && answer != typeof(Task<bool>)
        : leaf.Rule is { RunsUserCode: true } or { Key: "unique" };

    /// <summary>What is chosen of the value that a rule is on.</summary>
    public Selection? On(RuleDescriptor rule) =>
        rule.Modifiers.IsChosen ? null
        : rule.MemberName is null ? selection
        : selection.Below(NestedMembers.Resolved(schema!.Parts.Find(rule.MemberName)!, schema));

    /// <summary>
    /// The rules that are on something chosen or read it, with the guards before them. Of the others, the followed
    /// policies remain without their modifiers: the nulls in what they follow must still be kept from the user's code.
    /// </summary>
    public ImmutableArray<RuleDescriptor> Among(IEnumerable<RuleDescriptor> rules)
    {
        List<RuleDescriptor> kept = [];
        HashSet<string?> running = [];
        foreach (var declared in rules.Reverse())
        {
            var guardsOne = declared.IsGuard
                && (declared.MemberName is null ? running.Count > 0 : running.Contains(declared.MemberName));
            var rule = On(declared) is not null && (guardsOne || ReadsChosen(declared))
                ? declared.With(declared.Modifiers with { IsChosen = true })
                : declared;
            if (Runs(rule))
            {
                running.Add(rule.MemberName);
                kept.Add(rule);
            }
            else if (rule is { Role: RuleRole.Opening or RuleRole.Follow, IsConditional: false })
            {
                kept.Add(rule.With(Modifiers.None));
            }
        }

        kept.Reverse();
        return [.. kept];
    }

    /// <summary>Whether the rule is on something chosen or leads to it, and is not just one that reads it.</summary>
    public bool IsOnChosen(RuleDescriptor rule) =>
        !rule.Modifiers.IsChosen && Runs(rule) && (rule.Role == RuleRole.Follow || On(rule) is null);

    private static ImmutableArray<Operand> OperandsOnEntity(RuleDescriptor rule) =>
        (rule.MemberName is null || rule.Role == RuleRole.Pair) && rule.Policy.Operands is { IsDefault: false } operands
            ? operands
            : [];

    private bool Runs(RuleDescriptor rule) => rule.Role != RuleRole.Opening && On(rule) switch
    {
        null => true,
        { IsEmpty: true } => false,
        _ => rule.Role == RuleRole.Follow || MayPointBelow(rule.Policy),
    };

    private bool ReadsChosen(RuleDescriptor rule) => rule.Conditions
        .Where(condition => !condition.Question.IsAboutBlank)
        .Select(condition => condition.Question.Operand)
        .Concat(OperandsOnEntity(rule))
        .Any(operand => operand?.Names.Any(IsChosen) == true);

    private bool IsChosen(MemberInfo member) =>
        (schema?.Parts.Find(member.Name) is { } attribute ? selection.Below(attribute) : selection.Below(member.Name))
        is not { IsEmpty: true };
}
