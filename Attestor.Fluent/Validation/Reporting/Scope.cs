using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>What the log entries around a failure say about it.</summary>
internal struct Scope
{
    public Site Site;

    /// <summary>The key that replaces the failure's own.</summary>
    public string? Key;

    /// <summary>Where ordinary failures go; null for the report itself.</summary>
    public List<Violation>? Causes;
    public Secrets? Secrets;

    /// <summary>The context that a policy has pinned; null for that of the call.</summary>
    public string? Context;
    public int Depth;
    public bool IsWarning, IsForgiven, IsRepeated;

    /// <inheritdoc cref="Modifiers.IsChosen"/>
    public bool IsChosen;
    private bool forgivesBranches;

    public void Enter(in LogEntry entry, Run run)
    {
        switch (entry.Op)
        {
            case LogOp.Attribute:
                Site.Attribute = Unsafe.As<AttributeDescriptor>(entry.Data!);
                Site.Location = Site.Attribute.IsNested
                    ? Site.Attribute.Path.Aggregate(Site.Location, (parent, step) => new(parent, step))
                    : new(Site.Location, Site.Attribute);
                break;
            case LogOp.Schema:
                (Site.Schema, Site.Attribute) = (Unsafe.As<SchemaDescriptor>(entry.Data!), null);
                Site.IsInferred |= Site.Schema.Parts.IsInferred;
                break;
            case LogOp.Index:
                Site.Location = new(Site.Location, entry.Number);
                break;
            case LogOp.Segment:
                Site.Location = new(Site.Location, (PathSegment)entry.Data!);
                break;
            case LogOp.Path:
                Site.Follow((ImmutableArray<PathSegment>)entry.Data!);
                break;
            case LogOp.Named:
                Site.PolicyName = (string)entry.Data!;
                break;
            case LogOp.Context:
                Context = (string)entry.Data!;
                break;
            case LogOp.Modified:
                var rule = (RuleDescriptor)entry.Data!;
                Key = rule.Role == RuleRole.Follow ? Key : rule.Key;
                Site.RuleMessage ??= IsForgiven ? null : MessageOf(rule, entry, run);
                IsWarning |= rule.IsWarning;
                IsChosen |= rule.Modifiers.IsChosen;
                break;
            case LogOp.Repeated:
                IsRepeated = true;
                break;
            case LogOp.Forgiven:
                forgivesBranches = true;
                break;
            case LogOp.Branch:
                IsForgiven |= forgivesBranches;
                break;
        }
    }

    /// <summary>The scope within a group: its key, message and severity are its own, not those of its causes.</summary>
    public readonly Scope ForCauses(List<Violation> causes)
    {
        var inner = this;
        (inner.Causes, inner.Key, inner.Site.RuleMessage, inner.IsWarning, inner.forgivesBranches) = (causes, null, null, false, false);
        return inner;
    }

    /// <summary>Whether entries with this tally would add to the report's own violations here.</summary>
    public readonly bool MustSee(in Tally tally) =>
        tally.Unfinished > 0 || (Causes is null && !IsForgiven && (tally.Missing > 0 || (tally.Errors > 0 && !IsWarning)));

    private static RuleMessage? MessageOf(RuleDescriptor rule, in LogEntry entry, Run run)
    {
        var subject = rule.Modifiers.MessageMaker is null ? null : entry.Value.Get<MessageSubject>();
        var entity = run.Incomplete?.FlawOf(subject?.Entity) is null ? subject?.Entity : null;
        return RuleMessage.Of(rule.Modifiers, entity, run.Incomplete?.FlawOf(subject?.Value) ?? subject?.Value);
    }
}
