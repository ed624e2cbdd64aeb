using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>
/// Finds the words that the user gave a missing value. Such a value skips its rules, but a <c>Required()</c> or a
/// <c>NotBlank()</c> among them would have said the same.
/// </summary>
internal static class MissingWording
{
    /// <summary>
    /// The key and the message of the first such rule that has either and would have run; <c>Required()</c> first.
    /// </summary>
    public static Modifiers? At(Location? location, string context) => RulesAt(location, context)
        .Where(
            found => found.Rule.Policy.Rule is { RejectsNull: true } && (found.Rule.Key ?? found.Message) is not null)
        .OrderBy(found => found.Rule.Policy.Rule!.Key != "required")
        .Select(found => found.Rule.Modifiers with { Message = found.Message })
        .FirstOrDefault();

    private static IEnumerable<Found> RulesAt(Location? location, string context) =>
        location is null ? []
        : location.Attribute is { } attribute ? Flatten(attribute.Rules, context, null, [])
        : RulesAt(location.Parent, context)
            .Where(found => found.Rule.Policy.Kind == PolicyKind.Each)
            .SelectMany(found => Within(found.Rule.Policy.Children[0], found.Context, null, []));

    /// <summary>The rules, each followed by those at the top level of its policy.</summary>
    private static IEnumerable<Found> Flatten(
        ImmutableArray<RuleDescriptor> rules, string context, string? message, ImmutableArray<object> above) => rules
        .Where(rule => rule.RunsIn(context) && !rule.IsConditional)
        .SelectMany(rule => Within(rule.Policy, context, message ?? rule.Message, above)
            .Prepend(new(rule, context, message ?? rule.Message)));

    private static IEnumerable<Found> Within(
        PolicyDescriptor policy, string context, string? message, ImmutableArray<object> above) =>
        above.Contains(policy.Identity) || !policy.IsResolvable ? [] : policy.Kind switch
        {
            PolicyKind.Chain => Flatten(policy.Rules, context, message, above),
            PolicyKind.InContext => Within(policy.Children[0], policy.Name!, message, above),
            PolicyKind.And or PolicyKind.Named or PolicyKind.Lazy =>
                policy.Children.SelectMany(child => Within(child, context, message, above.Add(policy.Identity))),
            _ => [],
        };

    /// <summary>A rule, the context that it runs in, and the outermost message that covers it.</summary>
    private readonly record struct Found(RuleDescriptor Rule, string Context, string? Message);
}
