using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>
/// Finds the words that the user gave a missing value. Such a value skips its rules, but a <c>Required()</c> or its
/// like among them would have said the same.
/// </summary>
internal static class MissingWording
{
    /// <summary>
    /// The key and the message of the first such rule that has either and would have run; <c>Required()</c> first.
    /// </summary>
    public static Modifiers? At(Location? location, ImmutableArray<string> contexts) => RulesAt(location, contexts)
        .Where(found => found.Rule.Policy.Rule is { RejectsNull: true })
        .Where(found => found.Rule.Key is not null || found.Worded is not null)
        .OrderBy(found => found.Rule.Policy.Rule!.Key != "required")
        .Select(found => (found.Worded ?? Modifiers.None) with { Key = found.Rule.Key })
        .FirstOrDefault();

    private static IEnumerable<Found> RulesAt(Location? location, ImmutableArray<string> contexts) =>
        location is null ? []
        : location.Attribute is { } attribute ? Flatten(attribute.Rules, contexts, null, [])
        : RulesAt(location.Parent, contexts)
            .Where(found => found.Rule.Policy.Kind == PolicyKind.Each)
            .SelectMany(found => Within(found.Rule.Policy.Children[0], found.Contexts, null, []));

    /// <summary>The rules, each followed by those at the top level of its policy.</summary>
    private static IEnumerable<Found> Flatten(
        ImmutableArray<RuleDescriptor> rules,
        ImmutableArray<string> contexts,
        Modifiers? worded,
        ImmutableArray<object> above) => rules
        .Where(rule => rule.RunsIn(contexts) && !rule.IsConditional)
        .Select(rule => new Found(rule, contexts, worded ?? (rule.Modifiers.HasMessage ? rule.Modifiers : null)))
        .SelectMany(found => Within(found.Rule.Policy, contexts, found.Worded, above).Prepend(found));

    private static IEnumerable<Found> Within(
        PolicyDescriptor policy, ImmutableArray<string> contexts, Modifiers? worded, ImmutableArray<object> above) =>
        above.Contains(policy.Identity) || !policy.IsResolvable ? [] : policy.Kind switch
        {
            PolicyKind.Chain => Flatten(policy.Rules, contexts, worded, above),
            PolicyKind.InContext => Within(policy.Children[0], [policy.Name!], worded, above),
            PolicyKind.And or PolicyKind.Named or PolicyKind.Lazy =>
                policy.Children.SelectMany(child => Within(child, contexts, worded, above.Add(policy.Identity))),
            _ => [],
        };

    /// <summary>
    /// A rule, the contexts that it runs in, and the outermost modifiers with a message that cover it.
    /// </summary>
    private readonly record struct Found(RuleDescriptor Rule, ImmutableArray<string> Contexts, Modifiers? Worded);
}
