using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Or, Xor and Not: each tries branches until it has seen the outcomes that it needs.</summary>
internal sealed partial class ChoiceNode<T>(PolicyDescriptor composite, Node<T>[] branches) : Node<T>(dissects: false)
{
    private readonly Outcomes needed = composite.Kind switch
    {
        PolicyKind.Or => Outcomes.Pass,
        PolicyKind.Not => Outcomes.Fail,
        _ => Outcomes.Pass | Outcomes.Fail,
    };

    private readonly Failure failure = composite.Kind switch
    {
        PolicyKind.Or => new("or"),
        PolicyKind.Not => new("not") { Arguments = ArgumentList.Of(("rule", NameOf(composite.Children[0], nesting: 0))) },
        _ => new("xor"),
    };

    [Flags]
    private enum Outcomes
    {
        None = 0,
        Pass = 1,
        Fail = 2,
    }

    public override void Check(T value, Run run)
    {
        var (start, seen) = (run.Mark, Outcomes.None);
        run.BeginTentative();
        for (var i = 0; i < branches.Length && !IsMet(seen) && !run.IsHalted; i++)
        {
            var mark = run.Mark;
            branches[i].Examine(value, run);
            seen |= Conclude(mark, run);
        }

        Finish(start, seen, value, run);
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        var (start, seen) = (run.Mark, Outcomes.None);
        run.BeginTentative();
        for (var i = 0; i < branches.Length && !IsMet(seen) && !run.IsHalted; i++)
        {
            var mark = run.Mark;
            await branches[i].ExamineAsync(value, run).ConfigureAwait(false);
            seen |= Conclude(mark, run);
        }

        Finish(start, seen, value, run);
    }

    private static Outcomes Conclude(in Mark mark, Run run)
    {
        if (!run.FailedSince(mark))
        {
            return Outcomes.Pass;
        }

        run.Branch(mark);
        return Outcomes.Fail;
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

    private bool IsMet(Outcomes seen) => (seen & needed) == needed;

    private void Finish(in Mark start, Outcomes seen, T value, Run run)
    {
        if (IsMet(seen))
        {
            run.Forgive(start);
        }
        else
        {
            run.Group(start, failure, composite, Slot.Of(value));
        }

        run.EndTentative();
    }
}
