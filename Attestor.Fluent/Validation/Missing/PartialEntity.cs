using System.Reflection;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>One walk of the steps of a schema or a chain over a partial value.</summary>
/// <param name="rules">The steps.</param>
/// <param name="flaw">The partial value.</param>
/// <param name="reports">Whether its failures are still to be logged.</param>
/// <param name="run">The call.</param>
internal sealed class PartialEntity(RuleSet rules, Flaw flaw, bool reports, Run run)
{
    private readonly Dictionary<Target, PartialValue> attributes = [];
    private Flags flags;

    /// <summary>Whether a guard on the entity has failed. What is missing is reported all the same.</summary>
    private bool isStopped;

    /// <returns>Whether it has logged the flaw's failures.</returns>
    public async ValueTask<bool> WalkAsync()
    {
        var start = run.Count;
        if (!rules.TryEnter(run))
        {
            return reports;
        }

        // A schema reports the flaws of its own attributes. Others, such as a subtype's, fall to a rule on the whole.
        var whole = new PartialValue(null, rules.Schema is null ? flaw : flaw.Without(rules.Schema), reports);
        for (var i = 0; i < rules.Steps.Length && !run.IsHalted; i++)
        {
            var step = rules.Steps[i];
            await WalkAsync(step, step.Target.Attribute is null ? whole : ValueOf(step.Target)).ConfigureAwait(false);
        }

        if (rules.Schema is not null)
        {
            whole.Report(run);
        }

        rules.Leave(start, flaw, run);
        return reports && !whole.IsToReport;
    }

    /// <summary>The members that a rule or a condition reads; null unless all of them are sound.</summary>
    public MemberValues? ValuesOf(ImmutableArray<MemberInfo> members) =>
        !members.IsDefault && members.All(member => TryRead(member, out _))
            ? member => TryRead(member, out var value) ? value : null
            : null;

    /// <summary>
    /// Whether no null has been found in a value, nor would be by a step whose condition cannot be asked.
    /// </summary>
    public bool IsComplete(Target target, object? value) => Nulls.IsNull(value)
        || (run.Incomplete?.FlawOf(value) is null
            && !target.Steps.Exists(step => step.LateSearch?.InspectBoxed(value, run) is not null));

    /// <summary>Gets a member; false if its value is not sound, or not known for sure.</summary>
    private bool TryRead(MemberInfo member, out object? value)
    {
        // An interface may have a member of its own under the name of an attribute.
        bool IsMember(AttributeDescriptor? attribute) => attribute?.MemberName == member.Name
            && (attribute.Member.DeclaringType == member.DeclaringType || !member.DeclaringType!.IsInterface);

        value = null;
        var part = flaw.Parts!.Find(part => IsMember(part.Attribute));
        if (Array.Find(rules.Steps, step => IsMember(step.Target.Attribute)) is { } declared)
        {
            var known = ValueOf(declared.Target);
            value = known.Value;
            return known.IsSound && !part.IsGuess && IsComplete(declared.Target, value);
        }

        if (part.Attribute is not null)
        {
            value = part.Value;
            return part is { Flaw: null, IsGuess: false };
        }

        // Nothing says what an undeclared member depends on, so only one that an existing object stores is known.
        if (flaw is { Source: { } source, IsUpdate: false } && Accessors.IsPlainlyStored(member))
        {
            value = Accessors.Read(member, source);
            return true;
        }

        return false;
    }

    private async ValueTask WalkAsync(Step step, PartialValue value)
    {
        var target = step.Target;
        var start = run.Count;
        run.Room += target.SharedLevels;
        var skipped = run.Tally.Skipped;
        var isOpen = isStopped || step.IsGuarded(ref flags) || value == PartialValue.NotThere ? false : AskGates(step);
        if (isOpen != false)
        {
            var passed = isOpen == true ? await RunAsync(step, value).ConfigureAwait(false) : !step.HasGuard;
            isStopped = !step.End(passed, ref flags, run);
        }

        var isLacking = isOpen is null || (value.IsSound && run.Tally.Skipped != skipped);
        run.HasSkippedChosen |= step.IsChosen && (isStopped || step.IsGuarded(ref flags) || isLacking);
        run.Room -= target.SharedLevels;
        if (target.Attribute is not null)
        {
            if (step.IsLast || value.IsOpaque)
            {
                value.Report(run);
            }

            run.Within(start, LogScope.Of(target.Attribute));
        }
    }

    /// <summary>Whether the conditions of a step hold; null if one cannot be asked.</summary>
    private bool? AskGates(Step step)
    {
        bool? isOpen = true;
        for (var i = 0; i < step.Gates.Length && isOpen == true; i++)
        {
            isOpen = step.Gates[i].IsOpen(this, ref flags, run);
        }

        if (isOpen is null)
        {
            run.Skip();
        }

        return isOpen;
    }

    /// <summary>What only a conditional step follows has not been searched yet.</summary>
    private ValueTask<bool> RunAsync(Step step, PartialValue value) =>
        !Nulls.IsNull(value.Value) && step.LateSearch?.InspectBoxed(value.Value, run) is { } found
            ? PartialWalker.WalkAsync(step, found, run)
            : value.RunAsync(step, this, run);

    private PartialValue ValueOf(Target target) =>
        attributes.TryGetValue(target, out var known) ? known : attributes[target] = Read(target);

    /// <summary>A flaw that is only found now, as in a default value, is reported in any case.</summary>
    private PartialValue Read(Target target)
    {
        var attribute = target.Attribute!;
        var part = new Part(default, null, flaw);
        foreach (var member in target.IsNested ? attribute.Path : [attribute])
        {
            if (part.Flaw is null && Nulls.IsNull(part.Value))
            {
                return PartialValue.NotThere;
            }

            part = Read(target, member, part);
        }

        // The flaw of a nested member is reported with the member that it lies in.
        var value = part.Value;
        if (part.Flaw is not null || !target.TrySettle(flaw.Source ?? flaw, ref value, run))
        {
            return new(null, part.Flaw ?? Flaw.Unknown, reports && !target.IsNested);
        }

        var found = !Nulls.IsNull(value) ? target.Search?.InspectBoxed(value, run)
            : target.ForbidsNull ? Flaw.Missing
            : null;
        return new(found is null ? value : null, found, isToReport: true);
    }

    /// <summary>A member of a sound value, or of a partial one.</summary>
    private Part Read(Target target, AttributeDescriptor member, Part owner)
    {
        var whole = owner.Flaw;
        if (whole is { Parts: not null, IsForeign: false, IsCollection: false }
            && whole.IndexOf(member.MemberName) is >= 0 and var index)
        {
            return whole.Parts[index];
        }

        var source = whole is null ? owner.Value : whole.Source;
        var isKnown = member.Owner.IsInstanceOfType(source) && !target.IsDeferred
            && !(whole?.IsUpdate == true && member.IsComputed);
        return isKnown && target.TryGet(source!, member.StoredIn, run, out var value)
            ? new(default, value)
            : new(default, null, Flaw.Unknown);
    }
}
