using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// All that a policy says about null: its top-level rules that reject it. The rest of it is not asked.
/// </summary>
internal sealed class NullCheck(PolicyDescriptor policy, Bracket? bracket, NullCheck[] inner)
{
    /// <summary>Null if the policy lets null pass.</summary>
    public static NullCheck? Of(PolicyDescriptor policy, ImmutableArray<string> contexts) =>
        Of(policy.Bare, null, contexts, []);

    /// <summary>Emits what is said of null, and else the code for a value.</summary>
    public static Expression Emit(NullCheck? check, ParameterExpression value, Emitter emit, Expression otherwise)
    {
        var isNull = Code.IsNull(value);
        return isNull == Code.False ? otherwise : Expression.IfThenElse(
            Expression.Not(isNull),
            otherwise,
            check is null ? Code.Nothing : emit.Fail(Code.Invoke(check.Check, emit.Run)));
    }

    /// <returns>Whether later rules may run.</returns>
    public bool Check(Run run)
    {
        var start = run.Count;
        bracket?.Begin(run);
        if (policy.Rule is { } leaf)
        {
            run.Fail(new(leaf.Key) { Arguments = leaf.Given }, policy);
        }

        foreach (var check in inner)
        {
            if (!check.Check(run) || run.IsHalted)
            {
                break;
            }
        }

        if (policy.Kind == PolicyKind.Named)
        {
            run.Within(start, new(LogOp.Named, policy.Name));
        }

        return bracket?.End<object?, object?>(null, null, run) ?? true;
    }

    private static NullCheck? Of(
        PolicyDescriptor policy, Bracket? bracket, ImmutableArray<string> contexts, ImmutableArray<object> lazies) =>
        policy.Kind switch
        {
            PolicyKind.Rule => policy.Rule!.RejectsNull ? new(policy, bracket, []) : null,
            PolicyKind.Chain or PolicyKind.And or PolicyKind.Named or PolicyKind.InContext or PolicyKind.Lazy =>
                PartsOf(policy, contexts, lazies) is [_, ..] parts ? new(policy, bracket, parts) : null,
            _ => null,
        };

    private static NullCheck[] PartsOf(
        PolicyDescriptor policy, ImmutableArray<string> contexts, ImmutableArray<object> lazies)
    {
        if (lazies.Contains(policy.Identity))
        {
            return [];
        }

        contexts = policy.Kind == PolicyKind.InContext ? [policy.Name!] : contexts;
        lazies = policy.Kind == PolicyKind.Lazy ? lazies.Add(policy.Identity) : lazies;
        List<NullCheck?> parts = [];
        foreach (var child in policy.Children)
        {
            parts.Add(Of(child, null, contexts, lazies));
        }

        // A condition is a question about the value, and there is none.
        foreach (var rule in policy.Rules)
        {
            var runs = rule.RunsIn(contexts) && !rule.IsConditional;
            parts.Add(runs ? Of(rule.Policy, Bracket.Of(rule), contexts, lazies) : null);
        }

        return [.. parts.OfType<NullCheck>()];
    }
}
