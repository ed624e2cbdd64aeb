using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>All that a policy says about null: its top-level rules that reject it. The rest of the policy is not asked.</summary>
internal sealed class NullCheck(PolicyDescriptor policy, RuleDescriptor? rule, NullCheck[] inner)
{
    /// <summary>Null if the policy lets null pass.</summary>
    public static NullCheck? Of(PolicyDescriptor policy, string? context) => Of(policy.Bare, null, context, []);

    public void Check(Run run)
    {
        var mark = Modifying.Begin(rule, run);
        if (policy.Rule is { } leaf)
        {
            run.Fail(new(leaf.Key) { Arguments = leaf.Given }, policy);
        }

        foreach (var check in inner)
        {
            check.Check(run);
            if (run.IsHalted || check.IsGuard)
            {
                break;
            }
        }

        if (policy.Kind == PolicyKind.Named)
        {
            run.Within(mark.Count, LogOp.Named, policy.Name!);
        }

        Modifying.End<object?>(rule, mark, null, run);
    }

    private bool IsGuard => rule?.IsGuard ?? false;

    private static NullCheck? Of(PolicyDescriptor policy, RuleDescriptor? rule, string? context, ImmutableArray<object> lazies) =>
        policy.Kind switch
        {
            PolicyKind.Rule => policy.Rule!.RejectsNull ? new(policy, rule, []) : null,
            PolicyKind.Chain or PolicyKind.And or PolicyKind.Named or PolicyKind.InContext or PolicyKind.Lazy => OfParts(policy, rule, context, lazies),
            _ => null,
        };

    private static NullCheck? OfParts(PolicyDescriptor policy, RuleDescriptor? rule, string? context, ImmutableArray<object> lazies)
    {
        List<NullCheck?> inner = [];
        if (policy.Kind is PolicyKind.Chain)
        {
            // A condition is a question about the value, and there is none.
            foreach (var link in policy.Rules)
            {
                inner.Add(link.RunsIn(context) && !link.IsConditional ? Of(link.Policy, link, context, lazies) : null);
            }
        }
        else if (!lazies.Contains(policy.Identity))
        {
            foreach (var child in policy.Children)
            {
                inner.Add(Of(child, null, policy.Kind == PolicyKind.InContext ? policy.Name : context, policy.Kind == PolicyKind.Lazy ? lazies.Add(policy.Identity) : lazies));
            }
        }

        inner.RemoveAll(check => check is null);
        return inner.Count == 0 ? null : new(policy, rule, [.. inner!]);
    }
}
