using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent;

/// <summary>One thing that is wrong, and where. Immutable.</summary>
public sealed class Violation : IMessagePlace
{
    private readonly Complaint complaint;
    private readonly Location? location;
    private readonly object? value;

    internal Violation(
        Failure failure,
        Site site,
        Type root,
        Wording wording,
        PolicyDescriptor? source = null,
        string? key = null,
        object? value = null,
        ImmutableArray<Violation> causes = default,
        Secrets? secrets = null,
        Violation? previous = null)
    {
        key ??= failure.Key ?? source!.Name!;
        var isSensitive = site.Location?.IsSensitive == true;
        if (site.RuleMessage is { IsMade: true, Text: var made }
            && Secrets.AreIn(made, isSensitive ? value : null, secrets))
        {
            site.RuleMessage = null;
        }

        (failure, this.value) = isSensitive || secrets is not null
            ? Secrets.Hide(failure, source, value, isSensitive, secrets)
            : (failure, value);
        complaint = previous?.complaint.Is(failure, site, root, wording, source, key) == true
            ? previous.complaint
            : new(failure, site, root, wording, source, key);
        location = site.Location;
        Causes = causes.IsDefault ? [] : causes;
    }

    /// <summary>
    /// The place, in wire names: <c>lines[2].sku</c>, or <c>rates["a.b"]</c> for a name that needs quoting. Empty for
    /// the subject itself.
    /// </summary>
    public string Path => Location.Path(location);

    /// <summary>The place as a JSON Pointer (RFC 6901): <c>/lines/2/sku</c>.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the RFC's word.")]
    public string Pointer => Location.Pointer(location);

    /// <summary>The place, in C# names: <c>Lines[2].Sku</c>.</summary>
    public string MemberPath => Location.Path(location, inCSharp: true);

    /// <summary>What is wrong, for programs: <c>required</c>, <c>max_length</c>, or a key of the user's own.</summary>
    public string Key => complaint.Key;

    /// <summary>The values that the message can show, by name.</summary>
    public ImmutableDictionary<string, object?> Arguments =>
        (Failure.NamesMembers ? Naming(NameOf) : Failure.Arguments).ToDictionary();

    /// <summary>The reasons behind a failed composite, or behind a policy that was followed under a key.</summary>
    public ImmutableArray<Violation> Causes { get; }

    /// <summary>
    /// What is wrong, for people. The text is made on demand, in the culture of the call that gave the report.
    /// </summary>
    public string Message => complaint.Wording.Text(new()
    {
        Key = Key,
        TextKey = Failure.TextKey ?? Failure.Key,
        PolicyName = complaint.PolicyName,
        SchemaType = complaint.Attribute?.Owner ?? complaint.Schema?.ValueType,
        MemberName = complaint.Attribute?.MemberName,
        WireName = complaint.Attribute?.Name,
        RuleMessage = complaint.RuleMessage is { Source: { } source }
            ? complaint.Wording.InCulture(source.Invoke)
            : complaint.RuleMessage?.Text,
        IsRuleMessageFinal = complaint.RuleMessage?.IsMade == true,
        Place = this,
        Label = Site.LabelOr(complaint.Root, HasLabelsInWords),
        Arguments = Failure.NamesMembers ? Naming(member => LabelOf(member)) : Failure.Arguments,
        Value = HoldsSecrets ? Secrets.Mask : value,
    });

    string IMessagePlace.Path => Location.Path(location, shortened: true);

    string? IMessagePlace.Index =>
        Location.Steps(location).FindLast(step => step.Name is null || step.IsEntry) is { } item
        ? item.ShortName ?? item.Token
        : null;

    /// <summary>The rule, predicate or composite that failed; null for a failure of input or a limit.</summary>
    internal PolicyDescriptor? Source => complaint.Source;

    internal Site Site => complaint.At(location);

    internal FailureKind Kind => Failure.Kind;

    private bool HasLabelsInWords => complaint.Wording.Options.LabelsInWords ?? complaint.IsInferred;

    private Failure Failure => complaint.Failure;

    /// <summary>
    /// Whether a template of the user's could print an object that has a sensitive attribute inside it.
    /// </summary>
    private bool HoldsSecrets => (complaint.RuleMessage is not null || complaint.Wording.Options.Localizer is not null)
        && value is not (null or string or IFormattable) && Site.Nesting.HasSensitive;

    /// <summary>The path, the message and the key, on one line.</summary>
    public override string ToString() => location is null ? $"{Message} ({Key})" : $"{Path}: {Message} ({Key})";

    internal bool SaysTheSameAs(Violation other) => Key == other.Key && Location.AreSame(location, other.location);

    /// <summary>
    /// This violation in another report, where its own report's subject lies at <paramref name="outer"/>.
    /// </summary>
    internal Violation Below(Site outer, string? key, Secrets? secrets, Wording outerWording)
    {
        var moved = complaint.Schema is null ? outer : Site;
        moved.Location = Location.Below(outer.Location, location);
        moved.IsInferred |= outer.IsInferred;
        moved.PolicyName = complaint.PolicyName ?? outer.PolicyName;
        moved.RuleMessage = outer.RuleMessage ?? complaint.RuleMessage;
        outer.RuleMessage = null;

        // The inner call may have been given texts of its own.
        var own = complaint.Wording;
        var texts = outerWording.Options.Localizer is null && own.Options.Localizer is not null ? own : outerWording;
        var causes = ImmutableArray.CreateRange(Causes, cause => cause.Below(outer, null, secrets, outerWording));
        return new(Failure, moved, complaint.Root, texts, Source, key ?? Key, value, causes, secrets);
    }

    private string NameOf(MemberInfo member) =>
        complaint.Schema?.Parts.Find(member.Name) is { } attribute ? attribute.Label ?? attribute.Name : member.Name;

    /// <summary>A member that is no attribute is called what it would be called as one.</summary>
    private Label LabelOf(MemberInfo member)
    {
        var parts = complaint.Schema?.Parts;
        return parts?.Find(member.Name)?.ToLabel(HasLabelsInWords)
            ?? new(member.DeclaringType!, member.Name, WireNames.Of(member, parts?.Naming))
            {
                IsInWords = HasLabelsInWords,
            };
    }

    private ArgumentList Naming(Func<MemberInfo, object?> show) => Failure.Arguments.Select(argument => argument switch
    {
        MemberInfo member => show(member),
        ComputedBound bound =>
            complaint.Schema is { } schema && new Nesting([schema]).HasSensitive ? Secrets.Mask : bound.Value,
        _ => argument,
    });
}
