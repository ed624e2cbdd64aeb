using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>The side of a step that needs no type arguments, so that the JIT compiles it once and not for each type of value.</summary>
internal sealed class StepPlan : IAttributeVisitor<Step>
{
    public const byte Guarded = 1, Reported = 2;

    public readonly Target Target;
    public readonly Clause[] Clauses;

    /// <summary>The target's first step reports a missing value, and its last the flaws that no rule has.</summary>
    public readonly bool IsFirst, IsLast;

    public readonly bool Dissects;

    /// <summary>Whether a screening may get the value, which a computed member or a lazy sequence would notice.</summary>
    public readonly bool IsScreened;

    /// <summary>Whether pure rules are all that there is, so that a screening settles the step and visits nothing twice.</summary>
    public readonly bool IsFlat;

    /// <summary>The doubts that remain whatever a screening finds, about a value and about null.</summary>
    public readonly Doubts Unasked, OfNull;

    /// <summary>What a screening asks: pure rules directly, and other policies by their nodes.</summary>
    public readonly List<Rule> Tests = [];

    /// <inheritdoc cref="Tests"/>
    public readonly List<Node> Nested = [];

    public StepPlan(Target target, Clause[] clauses, bool isFirst, bool isLast)
    {
        (Target, Clauses, IsFirst, IsLast) = (target, clauses, isFirst, isLast);
        Dissects = isFirst && !target.IsDeferred && (target.ForbidsNull || target.Dissectors.Length > 0);
        IsScreened = !target.IsComputed && target.Sequences is null;
        Unasked = IsScreened ? Doubts.None : Dissects ? Doubts.Gaps : Doubts.Rules;
        OfNull = target.ForbidsNull ? Doubts.Gaps : Doubts.None;
        if (isFirst && target.Implied is not null)
        {
            Nested.Add(target.Implied);
        }

        foreach (var clause in clauses)
        {
            if (clause.NeedsEntity || clause.TakesNull)
            {
                Unasked |= Doubts.Rules;
            }
            else if (clause.Node!.PureRule is { } rule)
            {
                Tests.Add(rule);
            }
            else
            {
                Nested.Add(clause.Node);
            }

            OfNull |= clause.RejectsNull ? Doubts.Rules : Unasked;
        }

        IsFlat = Unasked == Doubts.None && Nested.Count == 0;
    }

    public Step Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute) => new TargetStep<T, TValue>(attribute.Getter, this);

    /// <summary>Ends the step that began at this entry of the log, and says whether the call goes on.</summary>
    public bool End(int start, Run run)
    {
        run.Shift(Target.SharedLevels);
        if (run.Count > start && Target.Attribute is { } attribute)
        {
            run.Within(start, LogOp.Attribute, attribute);
        }

        return !run.IsHalted;
    }

    /// <summary>Notes that a guard has failed, and says whether the steps of other targets still run.</summary>
    public bool Guard(Frame frame, Run run)
    {
        Set(Guarded, frame, run);
        return Target.Attribute is not null;
    }

    public bool Has(byte bit, Frame frame, Run run) => Target.Flag >= 0 && (run.Flag(frame, Target.Flag) & bit) != 0;

    public void Set(byte bit, Frame frame, Run run)
    {
        if (Target.Flag >= 0)
        {
            run.Flag(frame, Target.Flag) |= bit;
        }
    }
}
