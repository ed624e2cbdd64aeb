using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>
/// Consecutive rules that have the same target, conditions and needs. This is the side that has no type arguments,
/// which the JIT compiles once and the walker of partial entities reads.
/// </summary>
internal sealed class Step
{
    public readonly Target Target;
    public readonly Gate[] Gates;
    public readonly Clause[] Clauses;

    /// <summary>Whether its rules take the whole entity beside the value, or its getter might.</summary>
    public readonly bool NeedsEntity;

    public readonly bool HasGuard, IsAsync;

    /// <summary>Whether no step of the same target comes before it.</summary>
    public bool IsFirst;

    /// <summary>Whether a call has chosen paths, and this is on one of them or leads there.</summary>
    public bool IsChosen;

    /// <summary>The flags that earlier guards on the owners of a nested member set when they fail.</summary>
    public int[] OwnerGuards = [];

    /// <summary>The search that could not be done beforehand, for a condition or a deferred getter.</summary>
    public NullSearch? LateSearch;

    /// <summary>The <see cref="StepRunner{T}"/>; null if there is nothing to do for a whole entity.</summary>
    public object? Runner;

    public Step(Target target, Gate[] gates, Clause[] clauses, bool needsEntity)
    {
        Target = target;
        Gates = gates;
        Clauses = clauses;
        NeedsEntity = needsEntity || target.IsDeferred;
        foreach (var clause in clauses)
        {
            HasGuard |= clause.Rule.IsGuard;
            IsAsync |= clause.IsAsync;
        }

        foreach (var gate in gates)
        {
            IsAsync |= gate.IsAsync;
        }
    }

    public bool IsLast => Target.Steps[^1] == this;

    /// <summary>Whether its rules always run, on a value that is simply read.</summary>
    public bool IsUnconditional => !NeedsEntity && RunsOnEveryWholeEntity;

    /// <summary>The same, as long as no part of the entity is missing.</summary>
    public bool RunsOnEveryWholeEntity =>
        Gates.Length == 0 && Target is { GuardFlag: < 0, IsStored: true, IsNested: false };

    /// <summary>An attribute that has no rules is left to the search, unless that cannot tell all about it.</summary>
    public bool HasWork =>
        Clauses.Length > 0 || (IsFirst && !Target.IsOnDemand && (Target.IsDeferred || Target.Sequences is not null));

    /// <inheritdoc cref="Node.Size"/>
    public int Size => Emitter.SizeOf(Clauses.Select(clause => clause.Node?.Size ?? 1).Append(Gates.Length));

    /// <inheritdoc cref="Node.IsBoolean"/>
    public bool IsBoolean => Target.IsStored
        && Clauses.All(clause => clause.Node?.IsBoolean == true && clause.Bracket?.OnlyRewords != false);

    /// <summary>
    /// The rules, if they always run, are all pure, and take the type of the target as it is; else null.
    /// </summary>
    public List<Rule>? PureRules()
    {
        List<Rule> rules = new(Clauses.Length);
        foreach (var clause in Clauses)
        {
            if (clause.Rule.Fitted.Rule is { IsPure: true } rule)
            {
                rules.Add(rule);
            }
        }

        return IsUnconditional && rules.Count == Clauses.Length ? rules : null;
    }

    /// <summary>Whether a guard of an earlier step has failed.</summary>
    public bool IsGuarded(ref Flags flags)
    {
        var isGuarded = Target.GuardFlag >= 0 && Flags.Has(ref flags, Target.GuardFlag);
        foreach (var flag in OwnerGuards)
        {
            isGuarded |= Flags.Has(ref flags, flag);
        }

        return isGuarded;
    }

    /// <summary>Whether the rules are to run; null if they should but cannot, for a null that has been found.</summary>
    public bool? Admits<T>(T entity, ref Flags flags, Run run)
    {
        if (IsLeftOut(entity, ref flags, run))
        {
            return false;
        }

        foreach (var gate in Gates)
        {
            if (gate.IsOpen(entity, ref flags, run) is not true and var answer)
            {
                return answer;
            }
        }

        return CanRun(entity, run);
    }

    /// <inheritdoc cref="Admits"/>
    public async ValueTask<bool?> AdmitsAsync<T>(T entity, StrongBox<Flags> flags, Run run)
    {
        bool? answer = !IsLeftOut(entity, ref flags.Value, run);
        for (var i = 0; i < Gates.Length && answer == true; i++)
        {
            answer = await Gates[i].IsOpenAsync(entity, flags, run).ConfigureAwait(false);
        }

        return answer == true ? CanRun(entity, run) : answer;
    }

    /// <summary>Ends the step, and says whether later ones are to run.</summary>
    /// <param name="passed">False if a guard has failed.</param>
    /// <param name="flags">The entity's flags.</param>
    /// <param name="run">The call.</param>
    public bool End(bool passed, ref Flags flags, Run run)
    {
        if (!passed && Target.GuardFlag >= 0)
        {
            Flags.Set(ref flags, Target.GuardFlag);
        }

        return !run.IsHalted && (passed || Target.Attribute is not null);
    }

    /// <summary>Ends a step whose rules could not run. A guard among them counts as failed.</summary>
    public bool Abandon(ref Flags flags, Run run) => End(passed: !HasGuard, ref flags, run);

    /// <summary>Reports that the value is a sequence with too many items, unless an earlier step has.</summary>
    public void FailTooLarge(ref Flags flags, Run run)
    {
        if (Flags.Has(ref flags, Target.TooLargeFlag))
        {
            return;
        }

        var start = run.Count;
        Flags.Set(ref flags, Target.TooLargeFlag);
        run.Fail(Failure.TooManyItems(run.Options));
        if (Target.Attribute is not null)
        {
            run.Within(start, LogScope.Of(Target.Attribute));
        }
    }

    /// <summary>
    /// Conditions may rely on the owner of a nested member, unless they protect a getter on the way to it.
    /// </summary>
    private bool IsLeftOut<T>(T entity, ref Flags flags, Run run) =>
        IsGuarded(ref flags) || (!Target.IsComputed && !Target.IsThere(entity, run));

    private bool? CanRun<T>(T entity, Run run)
    {
        // A getter may give a new object each time, in which a null that an earlier step has found is not known.
        var mayHideNull = !IsFirst && Target.IsComputed && Target.Attribute!.ValueType != typeof(string)
            && !Target.Attribute.ValueType.IsValueType;
        return (NeedsEntity || mayHideNull) && run.Withholds(entity) ? null
            : !Target.IsComputed || Target.IsThere(entity, run);
    }
}
