using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Picks the rules of one schema or chain that run in a context, and groups them into steps.</summary>
internal sealed class RuleSetPlanner(Planner planner, SchemaDescriptor? schema)
{
    private readonly List<List<RuleDescriptor>> groups = [];
    private readonly ChosenRules? chosen = planner.Selection is null ? null : new(planner.Selection, schema);
    private Dictionary<Question, int>? conditionFlags;
    private int flagCount;

    public Node<T> Plan<T>(ImmutableArray<RuleDescriptor> rules)
    {
        var steps = StepsOf(chosen is null ? rules : ChosenAmong(rules), typeof(T));
        var searches = new List<NullSearch>();

        // Computed members are searched last, once it is known that the stored ones are there.
        var firstComputed = 0;
        foreach (var step in steps)
        {
            if (step.IsFirst && new TargetPlanner(step.Target).Finish<T>() is { } search)
            {
                searches.Insert(step.Target.IsComputed ? searches.Count : firstComputed++, search);
            }
        }

        return new RuleSetNode<T>(new(schema, steps, flagCount), NullSearch<T>.Join(searches));
    }

    private static bool IsLazy(PolicyDescriptor policy) =>
        (policy.Kind == PolicyKind.Each ? ((WrapperDescriptor)policy).Inner.Bare : policy).Kind == PolicyKind.Lazy;

    private static bool NeedsEntity(RuleDescriptor rule) =>
        rule.Role == RuleRole.Pair && ((PredicateLeaf)rule.Policy).Members is not { ReadsOnlyStoredMembers: true };

    private static bool Continues(List<RuleDescriptor> group, RuleDescriptor rule) =>
        group[0].MemberName == rule.MemberName && group.Count < Emitter.MethodSize / 2
        && NeedsEntity(group[0]) == NeedsEntity(rule)
        && (!(group[0].IsConditional || rule.IsConditional) || ShareConditions(group[0], rule));

    private static bool ShareConditions(RuleDescriptor first, RuleDescriptor second) =>
        first.Conditions.SequenceEqual(second.Conditions);

    private Step[] StepsOf(ImmutableArray<RuleDescriptor> rules, Type type)
    {
        Group(rules);
        var steps = new Step[groups.Count];
        Dictionary<string, Step> latest = new(steps.Length);
        for (var i = 0; i < steps.Length; i++)
        {
            var first = groups[i][0];
            latest.TryGetValue(first.MemberName ?? "", out var previous);
            var target = previous?.Target ?? (first.MemberName is null ? WholeTarget(type) : AttributeTarget(i));
            var gates = first.IsConditional ? GatesOf(first) : [];
            steps[i] = new(target, gates, ClausesOf(groups[i]), NeedsEntity(first))
            {
                IsFirst = previous is null,
                OwnerGuards = target.IsNested ? OwnerGuards(steps, i) : [],
                IsChosen = chosen is not null && IsChosen(groups[i]),
            };
            latest[first.MemberName ?? ""] = steps[i];
            target.Steps.Add(steps[i]);
            planner.HasUserCode |= first.IsConditional || NeedsEntity(first) || target.Sequences is not null;
            if (previous is null && target.Sequences is not null)
            {
                target.TooLargeFlag = flagCount++;
            }

            if (previous is { HasGuard: true } && target is { Attribute: not null, GuardFlag: < 0 })
            {
                target.GuardFlag = flagCount++;
            }
        }

        return steps;
    }

    private int[] OwnerGuards(Step[] steps, int index)
    {
        var nested = groups[index][0];
        var owners = steps[..index]
            .Where(step => step.Clauses.Any(clause => clause.Rule.IsGuard && clause.Rule.Covers(nested.MemberName)))
            .Select(step => step.Target)
            .Where(target => target.Attribute is not null)
            .Distinct();
        return [.. owners.Select(owner => owner.GuardFlag = owner.GuardFlag < 0 ? flagCount++ : owner.GuardFlag)];
    }

    private void Group(ImmutableArray<RuleDescriptor> rules)
    {
        var hasLazy = false;
        foreach (var rule in rules)
        {
            hasLazy |= rule.Role == RuleRole.Follow && IsLazy(rule.Policy);
            if (!rule.RunsIn(planner.Contexts) || (hasLazy && RepeatsOnceResolved(rule)))
            {
                continue;
            }

            if (groups.Count == 0 || !Continues(groups[^1], rule))
            {
                groups.Add([]);
            }

            groups[^1].Add(rule);
        }
    }

    /// <summary>
    /// Which policy a function gives is not known when a schema is built, so such repeats are only found here.
    /// </summary>
    private bool RepeatsOnceResolved(RuleDescriptor rule) =>
        groups.SelectMany(group => group).Select(earlier => earlier.Resolved()).Any(rule.Resolved().Repeats);

    private ImmutableArray<RuleDescriptor> ChosenAmong(ImmutableArray<RuleDescriptor> rules) =>
        chosen!.Among(rules.Where(rule => rule.RunsIn(planner.Contexts)));

    private bool IsChosen(List<RuleDescriptor> group) => group.Exists(chosen!.IsOnChosen);

    private Target WholeTarget(Type type) =>
        new() { Sequences = Sequences.For(type), SharedLevels = schema is null || type.IsValueType ? 0 : 1 };

    private Target AttributeTarget(int firstGroup)
    {
        var attribute = schema!.Parts.Find(groups[firstGroup][0].MemberName!)!;
        attribute = attribute.IsNested ? NestedMembers.Resolved(attribute, schema) : attribute;
        var isComputed = attribute.IsComputed;
        var isOnDemand = isComputed && IsOnlyAskedForUnderConditions(attribute);
        return new()
        {
            Attribute = attribute,
            Sequences = Sequences.For(attribute.Shape.Type),
            ForbidsNull = attribute.Shape.ForbidsNull,
            IsComputed = isComputed,
            IsNested = attribute.IsNested,
            IsDeferred = isOnDemand || (isComputed && FollowsGuard(firstGroup)),
            IsOnDemand = isOnDemand,
        };
    }

    private bool IsOnlyAskedForUnderConditions(AttributeDescriptor attribute) => attribute.Rules.IsEmpty
        ? attribute.Shape is { ForbidsNull: false, ForbidsNullItems: false }
        : attribute.Rules.All(rule => rule.IsConditional || !rule.RunsIn(planner.Contexts));

    private bool FollowsGuard(int group) =>
        groups.Take(group).Any(rules => rules.Exists(rule => rule is { MemberName: null, IsGuard: true }));

    private Clause[] ClausesOf(List<RuleDescriptor> rules)
    {
        var clauses = new List<Clause>(rules.Count);
        for (var i = 0; i < rules.Count; i++)
        {
            if (rules[i] is { Role: not RuleRole.Opening } rule)
            {
                var node = rule.Role == RuleRole.Pair ? null : planner.NodeOf(rule.Fitted, rule, chosen?.On(rule));
                planner.HasUserCode |= node is null && ((PredicateLeaf)rule.Policy).TakesOperands;
                clauses.Add(new(rule, node, planner.Contexts));
            }
        }

        return clauses.ToArray();
    }

    private Gate[] GatesOf(RuleDescriptor rule) =>
        [.. rule.Conditions.Select(condition => new Gate(condition, FlagOf(condition.Question)))];

    /// <summary>
    /// A question is asked once for each entity, which takes flags only if it stands in several places.
    /// </summary>
    private int FlagOf(Question question)
    {
        if (!(conditionFlags ??= []).TryGetValue(question, out var flag))
        {
            var uses = groups.Sum(group => group[0].Conditions.Count(condition => condition.Question.Equals(question)));
            conditionFlags[question] = flag = uses > 1 ? flagCount : -1;
            flagCount += uses > 1 ? 2 : 0;
        }

        return flag;
    }
}
