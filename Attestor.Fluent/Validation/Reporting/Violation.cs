using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent;

/// <summary>One thing that is wrong, and where. Immutable.</summary>
public sealed class Violation
{
    private readonly Failure failure;
    private readonly Site site;
    private readonly Type root;
    private readonly Wording wording;
    private readonly object? value;

    internal Violation(
        Failure failure,
        in Site site,
        Type root,
        Wording wording,
        PolicyDescriptor? source = null,
        string? key = null,
        object? value = null,
        ImmutableArray<Violation> causes = default,
        Secrets? secrets = null)
    {
        var isSensitive = site.Location?.IsSensitive == true;
        (this.failure, this.value) = isSensitive || secrets is not null
            ? Secrets.Hide(failure, source, value, isSensitive, secrets)
            : (failure, value);
        this.site = site;
        this.root = root;
        this.wording = wording;
        Source = source;
        Key = key ?? failure.Key ?? source!.Name!;
        Causes = causes.IsDefault ? [] : causes;
    }

    /// <summary>The place, in wire names: <c>lines[2].sku</c>, or <c>rates["a.b"]</c> for a name that needs quoting. Empty for the subject itself.</summary>
    public string Path => Location.Path(site.Location);

    /// <summary>The place as a JSON Pointer (RFC 6901): <c>/lines/2/sku</c>.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the RFC's word.")]
    public string Pointer => Location.Pointer(site.Location);

    /// <summary>The place, in C# names: <c>Lines[2].Sku</c>.</summary>
    public string MemberPath => Location.Path(site.Location, inCSharp: true);

    /// <summary>What is wrong, for programs: <c>required</c>, <c>max_length</c>, or a key of the user's own.</summary>
    public string Key { get; }

    /// <summary>The values that the message can show, by name.</summary>
    public ImmutableDictionary<string, object?> Arguments => (failure.NamesMembers ? Naming(label => label.Text) : failure.Arguments).ToDictionary();

    /// <summary>The reasons behind a failed composite, or behind a policy that was followed under a key.</summary>
    public ImmutableArray<Violation> Causes { get; }

    /// <summary>What is wrong, for people. The text is made on demand, in the culture of the call that gave the report.</summary>
    public string Message => wording.Text(new()
    {
        Key = Key,
        TextKey = failure.TextKey ?? failure.Key,
        PolicyName = site.PolicyName,
        SchemaType = site.Attribute?.Owner ?? site.Schema?.ValueType,
        MemberName = site.Attribute?.MemberName,
        WireName = site.Attribute?.Name,
        RuleMessage = site.RuleMessage,
        Label = site.LabelOr(root),
        Arguments = failure.NamesMembers ? Naming(label => label) : failure.Arguments,
        Value = HoldsSecrets ? Secrets.Mask : value,
    });

    /// <summary>The rule, predicate or composite that failed; null for a failure of input or a limit.</summary>
    internal PolicyDescriptor? Source { get; }

    internal Site Site => site;

    internal FailureKind Kind => failure.Kind;

    /// <summary>Whether a template of the user's could print an object that has a sensitive attribute somewhere inside it.</summary>
    private bool HoldsSecrets =>
        (site.RuleMessage is not null || wording.Options.Localizer is not null) && value is not (null or string or IFormattable) && site.Nesting.HasSensitive;

    /// <summary>The path, the message and the key, on one line.</summary>
    public override string ToString() => site.Location is null ? $"{Message} ({Key})" : $"{Path}: {Message} ({Key})";

    internal bool SaysTheSameAs(Violation other) =>
        Key == other.Key && Location.AreSame(site.Location, other.site.Location);

    /// <summary>This violation as part of another report, in which its own report's subject lies at <paramref name="outer"/>.</summary>
    internal Violation Below(Site outer, string? key, Secrets? secrets, Wording outerWording)
    {
        var moved = site.Schema is null ? outer : site;
        moved.Location = Location.Below(outer.Location, site.Location);
        moved.PolicyName = site.PolicyName ?? outer.PolicyName;
        moved.RuleMessage = outer.RuleMessage ?? site.RuleMessage;
        outer.RuleMessage = null;

        // The inner call may have been given texts of its own.
        var texts = outerWording.Options.Localizer is null && wording.Options.Localizer is not null ? wording : outerWording;
        return new(failure, moved, root, texts, Source, key ?? Key, value, [.. Causes.Select(cause => cause.Below(outer, null, secrets, outerWording))], secrets);
    }

    private ArgumentList Naming(Func<Label, object?> show) => failure.Arguments.Select(argument => argument switch
    {
        MemberInfo member => show(site.Schema?.Parts.Find(member.Name)?.ToLabel() ?? new(member.DeclaringType!, member.Name, member.Name)),
        ComputedBound bound => site.Schema is { } schema && new Nesting([schema]).HasSensitive ? Secrets.Mask : bound.Value,
        _ => argument,
    });
}
