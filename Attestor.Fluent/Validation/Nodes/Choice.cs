using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What Or, Xor or Not needs of its branches, and what it reports otherwise.</summary>
internal sealed class Choice(PolicyDescriptor composite)
{
    /// <summary>The outcomes that it must have seen to pass.</summary>
    public readonly Outcomes Needed = composite.Kind switch
    {
        PolicyKind.Or => Outcomes.Pass,
        PolicyKind.Not => Outcomes.Fail,
        _ => Outcomes.Pass | Outcomes.Fail,
    };

    private Failure Failure => field ??= composite.Kind switch
    {
        PolicyKind.Or => new("or"),
        PolicyKind.Not => new("not") { Arguments = ArgumentList.Of("rule", NameOf(composite.Children[0], nesting: 0)) },
        _ => new("xor"),
    };

    /// <summary>Whether another branch is to be tried.</summary>
    public bool GoesOn(Outcomes seen, Run run) => (seen & Needed) != Needed && !run.IsHalted;

    public void End<T>(Outcomes seen, T value, Run run)
    {
        if ((seen & Needed) == Needed)
        {
            run.ForgiveChoice();
        }
        else
        {
            run.FailChoice(Failure, composite, Slot.Of(value));
        }
    }

    /// <summary>A passing branch leaves no reasons, so the message of Not spells out what it negates.</summary>
    private static string NameOf(PolicyDescriptor policy, int nesting)
    {
        string Join(string word, IEnumerable<PolicyDescriptor> parts)
        {
            string[] names = [.. parts.Take(5).Select((part, i) => i == 4 ? "…" : NameOf(part, nesting + 1))];
            return names.Length > 1 && nesting > 0 ? $"({string.Join(word, names)})" : string.Join(word, names);
        }

        return policy.Kind switch
        {
            PolicyKind.Rule or PolicyKind.Predicate or PolicyKind.Named => policy.Name!,
            PolicyKind.Schema or PolicyKind.Lazy => TypeNames.Of(policy.ValueType),
            _ when nesting > 2 => "…",
            PolicyKind.Chain => Join(" & ", policy.Rules.Select(rule => rule.Policy)),
            PolicyKind.Not => $"!{NameOf(policy.Children[0], nesting + 1)}",
            PolicyKind.Or => Join(" | ", policy.Children),
            PolicyKind.Xor => Join(" ^ ", policy.Children),
            _ => Join(" & ", policy.Children),
        };
    }
}
