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

    /// <summary>A member that a comparison reads.</summary>
    public PartialValue ValueOf(MemberInfo member)
    {
        if (Array.Find(rules.Steps, step => step.Target.Attribute?.MemberName == member.Name) is { } declared)
        {
            return ValueOf(declared.Target);
        }

        if (flaw.IndexOf(member.Name) is >= 0 and var index)
        {
            return new(flaw.Parts![index].Value, flaw.Parts[index].Flaw, isToReport: false);
        }

        // Nothing says what an undeclared member depends on, so only one that an existing object stores is known.
        return flaw is { Source: { } source, IsUpdate: false } && !Accessors.IsComputed(member)
            ? new((member as PropertyInfo)?.GetValue(source) ?? (member as FieldInfo)?.GetValue(source), null, false)
            : new(null, Flaw.Unknown, isToReport: false);
    }

    private async ValueTask WalkAsync(Step step, PartialValue value)
    {
        var target = step.Target;
        var start = run.Count;
        run.Room += target.SharedLevels;
        if (!isStopped && !step.IsGuarded(ref flags))
        {
            // A condition needs the whole entity.
            if (step.Gates.Length > 0)
            {
                run.Skip();
            }

            var passed = step.Gates.Length > 0
                ? !step.HasGuard
                : await value.RunAsync(step, this, run).ConfigureAwait(false);
            isStopped = !step.End(passed, ref flags, run);
        }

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

    private PartialValue ValueOf(Target target) =>
        attributes.TryGetValue(target, out var known) ? known : attributes[target] = Read(target);

    /// <summary>A flaw that is only found now, as in a default value, is reported in any case.</summary>
    private PartialValue Read(Target target)
    {
        object? value;
        if (flaw.IndexOf(target.Attribute!.MemberName) is >= 0 and var index)
        {
            var part = flaw.Parts![index];
            if (part.Flaw is not null)
            {
                return new(null, part.Flaw, reports);
            }

            value = part.Value;
        }
        else if (!TryReadSource(target, out value))
        {
            return new(null, Flaw.Unknown, isToReport: false);
        }

        var found = !Nulls.IsNull(value) ? target.Search?.InspectBoxed(value, run)
            : target.ForbidsNull ? Flaw.Missing
            : null;
        return new(found is null ? value : null, found, isToReport: true);
    }

    private bool TryReadSource(Target target, out object? value)
    {
        value = null;
        return flaw.Source is { } source && target.Attribute!.Owner.IsInstanceOfType(source)
            && !target.IsDeferred && !(flaw.IsUpdate && target.IsComputed)
            && target.TryGet(source, target.Attribute.StoredIn, run, out value)
            && target.TrySettle(source, ref value, run);
    }
}
