using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Brackets the run of a rule, to apply its key, message and severity to what it logs.</summary>
internal static class Modifying
{
    public static Mark Begin(RuleDescriptor? rule, Run run)
    {
        if (rule is { IsWarning: true })
        {
            run.BeginTentative();
        }

        return run.Mark;
    }

    /// <returns>Whether the rule failed, even if only as a warning.</returns>
    public static bool End<T>(RuleDescriptor? rule, in Mark mark, T value, Run run)
    {
        var failed = run.FailedSince(mark);
        if (rule is not null && run.Count > mark.Count)
        {
            // Each applies its key item by item.
            if (rule.Policy.Kind != PolicyKind.Each)
            {
                Gather(rule, rule.Policy, mark, value, run);
            }

            run.Modify(mark, rule);
        }

        if (rule is { IsWarning: true })
        {
            run.EndTentative();
        }

        return failed;
    }

    /// <summary>Puts what a followed policy has refused since the mark under the rule's key, if it has one.</summary>
    public static void Gather<T>(RuleDescriptor? rule, PolicyDescriptor source, in Mark mark, T value, Run run)
    {
        if (rule?.Gathered is { } gathered && run.RefusedSince(mark))
        {
            run.Group(mark, gathered, source, Slot.Of(value));
        }
    }
}
