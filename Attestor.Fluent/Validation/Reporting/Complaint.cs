using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>
/// What a violation says, apart from its place and its value. The items of a list often fail alike, and then share one.
/// </summary>
internal sealed class Complaint(
    Failure failure, in Site site, Type root, Wording wording, PolicyDescriptor? source, string key)
{
    public readonly Failure Failure = failure;
    public readonly SchemaDescriptor? Schema = site.Schema;
    public readonly AttributeDescriptor? Attribute = site.Attribute;
    public readonly bool IsInferred = site.IsInferred;
    public readonly string? PolicyName = site.PolicyName;
    public readonly RuleMessage? RuleMessage = site.RuleMessage;
    public readonly Type Root = root;
    public readonly Wording Wording = wording;
    public readonly PolicyDescriptor? Source = source;
    public readonly string Key = key;

    public bool Is(Failure failure, in Site site, Type root, Wording wording, PolicyDescriptor? source, string key) =>
        ReferenceEquals(Failure, failure) && Source == source && Key == key && Root == root && Wording == wording
        && Schema == site.Schema && Attribute == site.Attribute && IsInferred == site.IsInferred
        && PolicyName == site.PolicyName && RuleMessage == site.RuleMessage;

    public Site At(Location? location) => new()
    {
        Location = location,
        Schema = Schema,
        Attribute = Attribute,
        IsInferred = IsInferred,
        PolicyName = PolicyName,
        RuleMessage = RuleMessage,
    };
}
