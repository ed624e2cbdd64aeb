using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Choosing;

/// <summary>Finds whether a rule that reports at one place can read another. In doubt, it can.</summary>
internal static class Dependence
{
    public static bool Exists(
        PolicyDescriptor root, ImmutableArray<PathSegment> place, ImmutableArray<PathSegment> changed)
    {
        IEnumerable<PolicyDescriptor> policies = [root];
        foreach (var (toPlace, toChanged) in place.Zip(changed))
        {
            var here = KnownPlaces.OnSameValue(policies);
            var attributes = here.OfType<SchemaDescriptor>().SelectMany(schema => schema.Attributes).ToList();
            var own = attributes.FindAll(attribute => Names(toPlace, attribute));
            var member = attributes.Find(attribute => Names(toChanged, attribute))?.MemberName ?? toChanged.Token;
            var ownName = own.FirstOrDefault()?.MemberName ?? toPlace.Token;
            var nested = here.SelectMany(policy => policy.Rules)
                .Where(rule => rule.MemberName?.StartsWith($"{ownName}.", StringComparison.OrdinalIgnoreCase) == true);
            if (here.Exists(policy => SpeaksForParts(policy, member)) || nested.Any(rule => Reads(rule, member)))
            {
                return true;
            }

            var rules = own.SelectMany(attribute => attribute.Rules);
            if (ownName != member)
            {
                return own.Exists(attribute => attribute.IsComputed) || rules.Any(rule => Reads(rule, member));
            }

            policies = own.Count > 0
                ? rules.Select(rule => rule.Policy)
                : here.Where(policy => policy.IsOnEach).Select(each => each.Children[0]);
        }

        // One place lies within the other.
        return true;
    }

    private static bool Names(PathSegment segment, AttributeDescriptor attribute) =>
        attribute.MemberName == segment.Name || attribute.Name == segment.Name;

    /// <summary>Whether a policy on a whole value reads the member, and decides what its parts report.</summary>
    private static bool SpeaksForParts(PolicyDescriptor policy, string member) => policy.Kind switch
    {
        PolicyKind.Rule => ChosenRules.MayPointBelow(policy),
        PolicyKind.Predicate => ChosenRules.MayPointBelow(policy) && Reads((PredicateLeaf)policy, member),
        PolicyKind.Projection => true,
        _ => policy.Rules.Any(rule => rule.MemberName is null
            && (rule.IsGuard || (rule.Role == RuleRole.Follow && ConditionReads(rule, member)))),
    };

    private static bool Reads(RuleDescriptor rule, string member) =>
        ConditionReads(rule, member) || (rule.Role == RuleRole.Pair && Reads((PredicateLeaf)rule.Policy, member));

    private static bool Reads(PredicateLeaf leaf, string member) => Includes(leaf.Members?.Reads ?? default, member);

    private static bool ConditionReads(RuleDescriptor rule, string member) => rule.Conditions
        .Any(condition => !condition.Question.IsAboutBlank && Includes(condition.Question.Reads, member));

    private static bool Includes(ImmutableArray<MemberInfo> reads, string member) =>
        reads.IsDefault || reads.Any(read => KeyNames.AreAlike(read.Name, member) || Accessors.IsComputed(read));
}
