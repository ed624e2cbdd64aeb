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
    /// <param name="operands">What it reads them through; default if it needs the whole entity.</param>
    public MemberValues? ValuesOf(ImmutableArray<Operand> operands) => !operands.IsDefault
        && operands.All(operand => !operand.UsesEntity && operand.Paths.All(path => TryRead(path, out _)))
        ? path => TryRead(path, out var value) ? value : null
        : null;

    /// <summary>
    /// Whether no null has been found in a value, nor would be by a step whose condition cannot be asked.
    /// </summary>
    public bool IsComplete(Target target, object? value) => Nulls.IsNull(value)
        || (run.Incomplete?.FlawOf(value) is null
            && !target.Steps.Exists(step => step.LateSearch?.InspectBoxed(value, run) is not null));

    /// <summary>An interface may have a member of its own under the name of an attribute.</summary>
    private static bool IsMember(AttributeDescriptor? attribute, MemberInfo member) =>
        attribute?.MemberName == member.Name
        && (attribute.Member.DeclaringType == member.DeclaringType || !member.DeclaringType!.IsInterface);

    /// <summary>
    /// Nothing says what an undeclared member depends on, so only one that an existing object stores is known.
    /// </summary>
    private static Part PartOf(Flaw whole, MemberInfo member) =>
        whole is not { Parts: { } parts, IsForeign: false, IsCollection: false } ? Part.Unknown
        : parts.Find(part => IsMember(part.Attribute, member)) is { Attribute: not null } listed
            ? listed.IsGuess ? Part.Unknown : listed
        : whole is { Source: { } source, IsUpdate: false } && Accessors.IsPlainlyStored(member)
            ? new(default, Accessors.Read(member, source))
        : Part.Unknown;

    /// <summary>Gets a member; false if its value is not sound, or not known for sure.</summary>
    private bool TryRead(ImmutableArray<MemberInfo> path, out object? value)
    {
        var part = OwnPart(path[0]);
        foreach (var member in path.AsSpan(1..))
        {
            part = part.Flaw is { } whole ? PartOf(whole, member)
                : Nulls.IsNull(part.Value) || part.Value == Operand.NotThere ? new(default, Operand.NotThere)
                : new(default, Accessors.Read(member, part.Value));
        }

        value = part.Value;
        return part.Flaw is null;
    }

    private Part OwnPart(MemberInfo member)
    {
        if (Array.Find(rules.Steps, step => IsMember(step.Target.Attribute, member)) is not { Target: var target })
        {
            return PartOf(flaw, member);
        }

        var known = ValueOf(target);
        var isGuess = flaw.Parts!.Exists(part => part.IsGuess && IsMember(part.Attribute, member));
        return isGuess || !IsComplete(target, known.Value) ? Part.Unknown : new(default, known.Value, known.Flaw);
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
            : Part.Unknown;
    }
}
