using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>One rule of a step, with its conditions and modifiers.</summary>
internal sealed class Clause<T, TValue>
{
    private readonly RuleDescriptor? modified;
    private readonly PairTest<T, TValue>? pair;
    private readonly AsyncPairTest<T, TValue>? asyncPair;
    private readonly NullCheck? whenNull;
    private readonly Gate<T>[] gates;
    private readonly bool takesNull;

    /// <param name="rule">The declaration.</param>
    /// <param name="node">Its policy; null for a predicate that also takes the entity.</param>
    /// <param name="whenNull">What the policy says about null.</param>
    /// <param name="gates">The conditions.</param>
    /// <param name="isUnseen">Whether the entity's dissection leaves this rule out, so that it must look for missing parts itself.</param>
    public Clause(RuleDescriptor rule, Node<TValue>? node, NullCheck? whenNull, Gate<T>[] gates, bool isUnseen)
    {
        Rule = rule;
        Node = node;
        IsUnseen = isUnseen;
        this.whenNull = whenNull;
        this.gates = gates;
        modified = rule.Key is not null || rule.Message is not null || rule.IsWarning ? rule : null;
        takesNull = rule.Role == RuleRole.Own && rule.Policy.Kind == PolicyKind.Predicate;
        Plain = modified is null && gates.Length == 0 && !rule.IsGuard && !isUnseen ? node : null;
        if (node is null)
        {
            var test = ((PredicateLeaf<TValue>)rule.Policy).Test;
            (pair, asyncPair) = (test as PairTest<T, TValue>, test as AsyncPairTest<T, TValue>);
        }
    }

    public RuleDescriptor Rule { get; }

    public Node<TValue>? Node { get; }

    /// <summary>The node, if running it is all there is to do for a value that is not null.</summary>
    public Node<TValue>? Plain { get; }

    public bool IsUnseen { get; }

    public bool RejectsNull => whenNull is not null;

    public bool NeedsEntity => Node is null || gates.Length > 0;

    /// <summary>The same rule with less left to check.</summary>
    public Clause<T, TValue> With(Node<TValue> node) => new(Rule, node, whenNull, gates, IsUnseen);

    /// <summary>Whether the conditions hold, and no conditional rule has since found a value missing that this one needs.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="missingBeforeStep">How many values were missing when the target's step began.</param>
    /// <param name="frame">The entity's frame.</param>
    /// <param name="run">The call.</param>
    public bool Applies(T entity, int missingBeforeStep, Frame frame, Run run)
    {
        if (run.Missing != (NeedsEntity || Rule.MemberName is null ? frame.Missing : missingBeforeStep))
        {
            return false;
        }

        foreach (var gate in gates)
        {
            if (!gate.IsOpen(entity, frame, run))
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>Whether this is a guard and has failed.</returns>
    public bool Check(T entity, TValue value, bool isNull, Run run)
    {
        var mark = Begin(run);
        Run(entity, value, isNull, run);
        return End(mark, value, run);
    }

    /// <inheritdoc cref="Check"/>
    public async ValueTask<bool> CheckAsync(T entity, TValue value, bool isNull, Run run)
    {
        var mark = Begin(run);
        await RunAsync(entity, value, isNull, run).ConfigureAwait(false);
        return End(mark, value, run);
    }

    public Mark Begin(Run run) => Modifying.Begin(modified, run);

    /// <inheritdoc cref="Check"/>
    public bool End(in Mark mark, TValue value, Run run) => Modifying.End(modified, mark, value, run) && Rule.IsGuard;

    public async ValueTask RunAsync(T entity, TValue value, bool isNull, Run run)
    {
        if (asyncPair is not null)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Report(await asyncPair(entity, value, run.Options, run.Cancellation).ConfigureAwait(false), Rule.Policy, value);
        }
        else if (Node is null || (isNull && !takesNull))
        {
            Run(entity, value, isNull, run);
        }
        else
        {
            await CheckPresentAsync(value, run).ConfigureAwait(false);
        }
    }

    private ValueTask CheckPresentAsync(TValue value, Run run) => IsUnseen ? Node!.ExamineAsync(value, run) : Node!.CheckAsync(value, run);

    private void Run(T entity, TValue value, bool isNull, Run run)
    {
        if (pair is not null)
        {
            var verdict = pair(entity, value, run.Options);
            if (!verdict.IsSilent)
            {
                run.Report(verdict, Rule.Policy, value);
            }
        }
        else if (isNull && !takesNull)
        {
            whenNull?.Check(run);
        }
        else if (IsUnseen)
        {
            Node!.Examine(value, run);
        }
        else
        {
            Node!.Check(value, run);
        }
    }
}
