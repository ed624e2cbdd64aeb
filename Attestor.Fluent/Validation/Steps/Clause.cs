using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>One rule of a step, with its modifiers.</summary>
/// <param name="rule">The rule.</param>
/// <param name="node">Its policy; null for a predicate that also takes the entity.</param>
/// <param name="contexts">The contexts that it runs in.</param>
internal sealed class Clause(RuleDescriptor rule, Node? node, ImmutableArray<string> contexts)
{
    public readonly RuleDescriptor Rule = rule;
    public readonly Node? Node = node;
    public readonly Bracket? Bracket = Bracket.Of(rule);

    /// <summary>Whether it is a predicate written in place, which is asked about null too.</summary>
    public readonly bool TakesNull = rule.Role != RuleRole.Follow && rule.Policy is PredicateLeaf;

    private NullCheck? whenNull;
    private volatile bool knowsWhenNull;

    /// <summary>What the policy says about null, which most values never make it say.</summary>
    public NullCheck? WhenNull
    {
        get
        {
            if (!knowsWhenNull)
            {
                whenNull = NullCheck.Of(Rule.Policy, contexts);
                knowsWhenNull = true;
            }

            return whenNull;
        }
    }

    /// <summary>The predicate, if there is no node.</summary>
    public PredicateLeaf Pair => (PredicateLeaf)Rule.Policy;

    public bool IsAsync => Node?.IsAsync ?? Pair.IsAsync;

    public void CheckPair<T, TValue>(T entity, TValue value, Run run)
    {
        if (run.Incomplete is null || !ReadsIncomplete(entity, value, run))
        {
            run.Report(((PairTest<T, TValue>)Pair.Test)(entity, value, run.Options), Pair, value);
        }
    }

    public async ValueTask CheckPairAsync<T, TValue>(T entity, TValue value, Run run)
    {
        if (Pair.Test is not AsyncPairTest<T, TValue> test)
        {
            CheckPair(entity, value, run);
            return;
        }

        run.Cancellation.ThrowIfCancellationRequested();
        run.Report(await test(entity, value, run.Options, run.Cancellation).ConfigureAwait(false), Pair, value);
    }

    /// <summary>Emits the rule.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="value">The value of the target.</param>
    /// <param name="mayBeNull">False if the search has ruled that out.</param>
    /// <param name="guarded">What to do if this is a guard and has failed.</param>
    /// <param name="emit">The method.</param>
    public Expression Emit<T, TValue>(
        ParameterExpression entity, ParameterExpression value, bool mayBeNull, Expression guarded, Emitter emit)
    {
        return Bracket?.Emit<T, TValue>(entity, value, emit, Bare, guarded) ?? Bare();

        Expression Bare() =>
            Node is null ? EmitPair<T, TValue>(entity, value, emit)
            : mayBeNull && !TakesNull ? NullCheck.Emit(WhenNull, value, emit, emit.Check(Node, value))
            : emit.Check(Node, value);
    }

    private static ConditionalExpression EmitBound<TValue>(Bound bound, Expression entity, Expression value)
    {
        var other = Expression.MakeMemberAccess(entity, bound.Operand.StoredMember!);
        return Expression.Condition(
            Code.IsNull(other),
            Code.Call(bound.Holds, value, Code.False, Expression.Default(typeof(TValue))),
            Code.Call(bound.Holds, value, Code.True, Expression.Convert(other, typeof(TValue))));
    }

    /// <summary>
    /// A rule that names its members does not wait for the whole entity, but their types may have code.
    /// </summary>
    private bool ReadsIncomplete(object? entity, object? value, Run run) =>
        Pair.Members is { ReadsOnlyStoredMembers: true } members
        && ((Rule.MemberName is not null && run.Withholds(value)) || run.Withholds(members.Reads, entity));

    private Expression EmitPair<T, TValue>(ParameterExpression entity, ParameterExpression value, Emitter emit)
    {
        if (Pair.Members is not { ReadsOnlyStoredMembers: true } members)
        {
            return EmitCall<T, TValue>(entity, value, emit);
        }

        var log = Code.Invoke(CheckPair<T, TValue>, entity, value, emit.Run);
        if (members is not Comparison comparison)
        {
            return emit.UnlessIncomplete(() => emit.Logging(log), () => EmitCall<T, TValue>(entity, value, emit));
        }

        var holds = Code.All(comparison.Bounds.Select(bound => EmitBound<TValue>(bound, entity, value)));
        Expression Compiled() => Code.Unless(Code.Any([Code.IsNull(value), holds]), emit.Fail(log));
        return typeof(TValue) == typeof(string) || !RuntimeHelpers.IsReferenceOrContainsReferences<TValue>()
            ? Compiled()
            : emit.UnlessIncomplete(() => emit.Logging(log), Compiled);
    }

    private Expression EmitCall<T, TValue>(ParameterExpression entity, ParameterExpression value, Emitter emit)
    {
        var answer =
            Pair.TakesOperands
                ? emit.CallUser(Pair.Given, [.. Pair.Operands.Select(operand => emit.ReadByUser(operand, entity))])
            : Pair.Given is Func<T, TValue, bool> or Func<T, TValue, Verdict> ? emit.CallUser(Pair.Given, entity, value)
            : emit.CallUser(Pair.Test, entity, value, emit.Options);
        var code = answer.Type == typeof(bool)
            ? emit.FailUnless<TValue>(answer, Pair, value)
            : emit.Report<TValue>(answer, Pair, value);
        return Pair.TakesOperands ? Expression.IfThen(Code.AreThere(Pair.Operands, entity), code) : code;
    }
}
