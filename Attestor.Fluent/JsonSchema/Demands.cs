using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Works out which checks decide the verdict on a value.</summary>
internal sealed class Demands
{
    private static readonly ConditionalWeakTable<PolicyDescriptor, CompositeDescriptor<string>> OrBlank = [];

    // A lazy function may build its schema anew on each call. Keeping its first answer closes the loop.
    private readonly Dictionary<object, PolicyDescriptor> lazyTargets = [];

    // Definitions are told apart by their policies, so those that are made here are made once.
    private readonly Dictionary<(AttributeDescriptor, PolicyDescriptor), PolicyDescriptor> unfolded = [];
    private readonly Dictionary<object[], Nesting> nestings = new(
        EqualityComparer<object[]>.Create((a, b) => a!.SequenceEqual(b!), identities => identities.Length == 0 ? 0 : identities[0].GetHashCode()));

    public Nesting NestingOf(AttributeDescriptor attribute)
    {
        object[] identities = [.. attribute.Rules.Select(rule => rule.Policy.Identity)];
        nestings.TryAdd(identities, attribute.Nesting);
        return nestings[identities];
    }

    /// <summary>The demands without what only groups them: rules, schemas, subtypes, Each, Or, Xor and Not remain.</summary>
    public List<Demand> Leaves(IEnumerable<Demand> demands)
    {
        List<Demand> leaves = [];
        HashSet<Demand> seen = [];
        Stack<Demand> pending = new(demands.Reverse());
        while (pending.TryPop(out var next))
        {
            var demand = next with { Policy = next.Policy.Bare };
            if (!seen.Add(demand))
            {
                continue;
            }

            if (PartsOf(demand) is not { } parts)
            {
                leaves.Add(demand.Blocked(demand.Policy.Kind == PolicyKind.Predicate ? Reasons.Function : null));
                continue;
            }

            foreach (var part in parts.Reverse())
            {
                pending.Push(part);
            }
        }

        return leaves;
    }

    /// <summary>Takes apart the schemas and subtypes among the leaves.</summary>
    public SortedDemands Sort(Spot spot, List<Demand> leaves)
    {
        List<Demand> own = [];
        List<(string? Member, Demand Demand)> onMembers = [];
        List<AttributeDescriptor> attributes = [];
        HashSet<Demand> seen = [];
        void Add(Demand leaf)
        {
            if (leaf.Obstacle is not null || !leaf.IsStructural)
            {
                own.Add(leaf);
            }
            else if (leaf.Policy is not SchemaDescriptor schema)
            {
                var applies = IsOfType(spot, leaf.Child.Policy.ValueType);
                AddAll(Leaves(applies == false ? [] : [leaf.Child.Blocked(applies is null ? Reasons.Subtype : null)]));
            }
            else if (seen.Add(leaf))
            {
                var rules = RulesOf(leaf).ToList();
                attributes.AddRange(schema.Rules.Any(rule => rule.MemberName is null && IsSoftGuard(rule, leaf.Context)) ? [] : schema.Attributes);
                onMembers.AddRange(rules.Where(rule => rule.Member is not null).Select(rule => Unfolded(schema, rule)));
                AddAll(Leaves(rules.Where(rule => rule.Member is null).Select(rule => rule.Demand)));
            }
        }

        // Every recursion of the export passes through here.
        void AddAll(List<Demand> some)
        {
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                throw new SchemaException(
                    $"The policies at {spot.Place} nest without end. For recursion, keep the schema in a field and Follow(() => field).");
            }

            some.ForEach(Add);
        }

        AddAll(leaves);
        return new(own, onMembers.ToLookup(rule => rule.Member!, rule => rule.Demand), attributes);
    }

    /// <summary>Null if the value may or may not be one.</summary>
    private static bool? IsOfType(Spot spot, Type subtype)
    {
        var type = spot.Entity?.Type ?? spot.Shape.Underlying;
        if (subtype.IsAssignableFrom(type))
        {
            return true;
        }

        // Input builds just the type that it names. An entity that exists already may be of any type below it that has no case of its own.
        var isExcluded = type.IsSealed || (spot.IsInput && spot.Entity is not null)
            || !(subtype.IsInterface || type.IsInterface || type.IsAssignableFrom(subtype))
            || (spot.Parent?.Cases ?? []).Any(other => other.Type.IsAssignableFrom(subtype) && !other.Type.IsAssignableFrom(type));
        return isExcluded ? false : null;
    }

    /// <summary>A guard that fails as an error has settled the verdict, but one that only warns lets the rules after it go unchecked.</summary>
    private static bool IsSoftGuard(RuleDescriptor rule, ContextSet context) =>
        rule.IsGuard && rule.IsWarning && rule.RunsIn(context.Names);

    private static IEnumerable<(string? Member, Demand Demand)> RulesOf(Demand owner)
    {
        List<RuleDescriptor> guards = [];
        foreach (var rule in owner.Policy.Rules)
        {
            if (IsSoftGuard(rule, owner.Context))
            {
                guards.Add(rule);
            }
            else if (rule.RunsIn(owner.Context.Names) && !rule.IsWarning)
            {
                var skipsBlank = rule.IsConditional && rule.Conditions.All(condition => condition.Question.IsAboutBlank)
                    && rule.Fitted.ValueType == typeof(string) && rule.Role != RuleRole.Pair;
                var obstacle = rule.IsConditional && !skipsBlank ? Reasons.Condition
                    : guards.Exists(guard => guard.Covers(rule.MemberName)) ? Reasons.Guard : null;
                var key = owner.Policy is SchemaDescriptor ? rule.Key : owner.Key ?? rule.Key;
                var demand = skipsBlank
                    ? owner with { Policy = BlankOr(rule.Fitted), Key = key ?? rule.Policy.Name }
                    : owner with { Policy = rule.Fitted, Key = key };
                yield return (rule.MemberName, demand.Blocked(obstacle));
            }
        }
    }

    /// <summary>A demand on a nested member becomes one on the member that it lies in.</summary>
    private (string? Member, Demand Demand) Unfolded(SchemaDescriptor schema, (string? Member, Demand Demand) rule)
    {
        if (schema.Parts.Find(rule.Member!) is not { IsNested: true } nested)
        {
            return rule;
        }

        var demand = rule.Demand;
        if (!unfolded.TryGetValue((nested, demand.Policy), out var outer))
        {
            var only = new RuleDescriptor(
                null, demand.Policy, RuleRole.Follow, Modifiers.None with { Key = demand.Key });
            unfolded[(nested, demand.Policy)] = outer = NestedMembers.Unfolded(nested.Path, [only]).Rules[0].Policy;
        }

        return (nested.Path[0].MemberName, demand.Obstacle is null ? demand with { Policy = outer } : demand);
    }

    private static CompositeDescriptor<string> BlankOr(PolicyDescriptor policy) =>
        OrBlank.GetValue(policy, _ => new(PolicyKind.Or, [(!Policy.For<string>().NotBlank()).Descriptor, policy]));

    private IEnumerable<Demand>? PartsOf(Demand demand) => demand.Policy.Kind switch
    {
        PolicyKind.And or PolicyKind.Named => demand.Policy.Children.Select(child => demand with { Policy = child }),
        PolicyKind.InContext => [demand.Child with { Context = new([demand.Policy.Name!]) }],
        PolicyKind.Projection => [demand.Child.Blocked(Reasons.Projection)],
        PolicyKind.Lazy => [demand with { Policy = TargetOf(demand.Policy) }],
        PolicyKind.Chain => RulesOf(demand).Select(rule => rule.Demand),
        _ => null,
    };

    private PolicyDescriptor TargetOf(PolicyDescriptor lazy) =>
        lazyTargets.TryGetValue(lazy.Identity, out var target) ? target : lazyTargets[lazy.Identity] = lazy.Children[0];
}
