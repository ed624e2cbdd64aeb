using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>The one rule of a schema that runs the check of the most derived type that an entity has.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class ObjectChecks(ImmutableArray<ObjectCheck> checks) : IWaitsForMembers
{
    private ImmutableArray<ObjectCheck> Checks => checks;

    public static bool AreIn(RuleDescriptor step) => Of(step) is not null;

    public static ImmutableArray<ObjectCheck> In(ImmutableArray<RuleDescriptor> steps) =>
        [.. steps.SelectMany(step => Of(step)?.Checks ?? [])];

    /// <summary>Puts the checks last, in place of those from an included schema.</summary>
    public static SchemaParts Add(SchemaParts parts, Type type, ImmutableArray<ObjectCheck> checks)
    {
        if (checks.IsEmpty)
        {
            return parts;
        }

        var policy = new ObjectChecks(In(parts.Steps).AddRange(checks)).PolicyOf(type);
        return parts with { Steps = parts.Steps.RemoveAll(AreIn).Add(new(null, policy, RuleRole.Own, Modifiers.None)) };
    }

    public PolicyDescriptor Without(string memberName, Type entity) =>
        new ObjectChecks([.. checks.Select(check => check.Without(memberName))]).PolicyOf(entity);

    private static ObjectChecks? Of(RuleDescriptor step) => (step.Policy as PredicateLeaf)?.Test.Target as ObjectChecks;

    private PolicyDescriptor PolicyOf(Type entity)
    {
        Test<object> test = Check;
        var leaf = Predicates.Of(test, Predicates.DefaultKey, test);
        return Reflecting.Call<PolicyDescriptor>(typeof(Casts), nameof(Casts.Fit), [entity, typeof(object)], leaf);
    }

    private Verdict Check(object entity, AttestOptions options)
    {
        ObjectCheck? nearest = null;
        foreach (var check in checks)
        {
            if (check.Type.IsInstanceOfType(entity) && nearest?.Type.IsAssignableFrom(check.Type) != false)
            {
                nearest = check;
            }
        }

        return nearest?.Check(entity, options) ?? Verdict.Valid;
    }
}
