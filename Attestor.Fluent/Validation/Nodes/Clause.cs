using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>One rule of a step, with its conditions and modifiers. Its step supplies the types of the entity and the value.</summary>
internal sealed class Clause
{
    public readonly RuleDescriptor Rule;

    /// <summary>The rule's policy; null for a predicate that also takes the entity.</summary>
    public readonly Node? Node;

    /// <summary>Whether running the node is all there is to do for a value that is not null.</summary>
    public readonly bool IsPlain;

    /// <summary>Whether the entity's dissection leaves this rule out, so that it must look for missing parts itself.</summary>
    public readonly bool IsUnseen;

    /// <summary>Whether the node is a predicate written in place, which is asked about null too.</summary>
    public readonly bool TakesNull;

    public readonly bool RejectsNull, NeedsEntity;

    private readonly RuleDescriptor? modified;
    private readonly NullCheck? whenNull;
    private readonly Gate[] gates;
    private readonly Delegate? pair;

    public Clause(RuleDescriptor rule, Node? node, NullCheck? whenNull, Gate[] gates, bool isUnseen)
    {
        (Rule, Node, IsUnseen, this.whenNull, this.gates) = (rule, node, isUnseen, whenNull, gates);
        modified = rule.IsModified && (rule.Key is not null || rule.Message is not null || rule.IsWarning) ? rule : null;
        pair = node is null ? ((PredicateLeaf)rule.Policy).Test : null;
        TakesNull = rule.Role == RuleRole.Own && rule.Policy is PredicateLeaf;
        RejectsNull = whenNull is not null;
        NeedsEntity = node is null || gates.Length > 0;
        IsPlain = !NeedsEntity && !isUnseen && !(rule.IsModified && (modified is not null || rule.IsGuard));
    }

    /// <summary>The predicate that also takes the entity, if it is synchronous and has no conditions.</summary>
    public PairTest<T, TValue>? PlainPair<T, TValue>() => gates.Length == 0 ? pair as PairTest<T, TValue> : null;

    /// <summary>The same rule with less left to check.</summary>
    public Clause With(Node node) => new(Rule, node, whenNull, gates, IsUnseen);

    /// <summary>Whether the conditions hold, and no conditional rule has since found a value missing that this one needs.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="missingBeforeStep">How many values were missing when the target's step began.</param>
    /// <param name="frame">The entity's frame.</param>
    /// <param name="run">The call.</param>
    public bool Applies<T>(T entity, int missingBeforeStep, Frame frame, Run run) =>
        run.Missing == (NeedsEntity || Rule.MemberName is null ? frame.Missing : missingBeforeStep)
        && (gates.Length == 0 || AreGatesOpen(entity, frame, run));

    /// <returns>Whether this is a guard and has failed.</returns>
    public bool Check<T, TValue>(T entity, TValue value, bool isNull, Run run)
    {
        if (!Rule.IsModified)
        {
            Run(entity, value, isNull, run);
            return false;
        }

        var mark = Begin(run);
        Run(entity, value, isNull, run);
        return End(mark, value, run);
    }

    /// <inheritdoc cref="Check"/>
    public async ValueTask<bool> CheckAsync<T, TValue>(T entity, TValue value, bool isNull, Run run)
    {
        var mark = Begin(run);
        await RunAsync(entity, value, isNull, run).ConfigureAwait(false);
        return End(mark, value, run);
    }

    public Mark Begin(Run run) => Modifying.Begin(modified, run);

    /// <inheritdoc cref="Check"/>
    public bool End<TValue>(in Mark mark, TValue value, Run run) => Modifying.End(modified, mark, value, run) && Rule.IsGuard;

    public async ValueTask RunAsync<T, TValue>(T entity, TValue value, bool isNull, Run run)
    {
        if (pair is AsyncPairTest<T, TValue> test)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Report(await test(entity, value, run.Options, run.Cancellation).ConfigureAwait(false), Rule.Policy, value);
        }
        else if (Node is not Node<TValue> node || (isNull && !TakesNull))
        {
            Run(entity, value, isNull, run);
        }
        else if (IsUnseen)
        {
            await node.ExamineAsync(value, run).ConfigureAwait(false);
        }
        else
        {
            await node.CheckAsync(value, run).ConfigureAwait(false);
        }
    }

    private bool AreGatesOpen<T>(T entity, Frame frame, Run run)
    {
        foreach (var gate in gates)
        {
            if (!gate.IsOpen(entity, frame, run))
            {
                return false;
            }
        }

        return true;
    }

    private void Run<T, TValue>(T entity, TValue value, bool isNull, Run run)
    {
        if (pair is not null)
        {
            var verdict = run.Answers.TryRecall(out var known) ? known : ((PairTest<T, TValue>)pair)(entity, value, run.Options);
            if (!verdict.IsSilent)
            {
                run.Report(verdict, Rule.Policy, value);
            }
        }
        else if (isNull && !TakesNull)
        {
            whenNull?.Check(run);
        }
        else if (IsUnseen)
        {
            ((Node<TValue>)Node!).Examine(value, run);
        }
        else
        {
            ((Node<TValue>)Node!).Check(value, run);
        }
    }
}
