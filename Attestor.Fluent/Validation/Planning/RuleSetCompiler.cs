using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Picks the rules of one schema or chain that run in a context, and groups them into steps.</summary>
internal sealed class RuleSetCompiler(Compiler compiler, SchemaDescriptor? schema)
{
    private readonly List<object> flagOwners = [];
    private readonly List<List<RuleDescriptor>> runs = [];

    public Node<T> Compile<T>(ImmutableArray<RuleDescriptor> rules)
    {
        Group(rules);
        var (plans, steps) = (new StepPlan?[runs.Count], new Step<T>[runs.Count]);
        for (var i = 0; i < steps.Length; i++)
        {
            var plan = plans[i] ?? PlanAllOf(i, typeof(T), plans);
            steps[i] = (Step<T>)(plan.Target.Attribute?.Accept(plan) ?? OnWhole<T>(plan));
        }

        return new RuleSetNode<T>(schema, steps, flagOwners.Count);
    }

    private static TargetStep<T, T> OnWhole<T>(StepPlan plan) => new(static entity => entity, plan);

    private static bool IsLazy(PolicyDescriptor policy) =>
        (policy.Kind == PolicyKind.Each ? ((WrapperDescriptor)policy).Inner.Bare : policy).Kind == PolicyKind.Lazy;

    private void Group(ImmutableArray<RuleDescriptor> rules)
    {
        var hasLazy = false;
        foreach (var rule in rules)
        {
            hasLazy |= rule.Role == RuleRole.Follow && IsLazy(rule.Policy);
            if (!rule.RunsIn(compiler.Context) || (hasLazy && RepeatsOnceResolved(rule)))
            {
                continue;
            }

            if (runs.Count == 0 || runs[^1][0].MemberName != rule.MemberName)
            {
                runs.Add([]);
            }

            runs[^1].Add(rule);
        }
    }

    /// <summary>Which policy a function gives is not known when a schema is built, so such repeats are only found here.</summary>
    private bool RepeatsOnceResolved(RuleDescriptor rule) => runs.SelectMany(run => run).Select(earlier => earlier.Resolved()).Any(rule.Resolved().Repeats);

    /// <summary>Plans the run at <paramref name="first"/>, which it returns, and all later ones that have the same target.</summary>
    private StepPlan PlanAllOf(int first, Type type, StepPlan?[] plans)
    {
        var member = runs[first][0].MemberName;
        var (target, all, groups, last) = (TargetOf(first, type), new List<Clause>(), new Clause[]?[runs.Count], first);
        for (var i = first; i < groups.Length; i++)
        {
            if (runs[i][0].MemberName == member)
            {
                all.AddRange(groups[last = i] = ClausesOf(runs[i], target));
            }
        }

        target.Implied = NullItems.Of(target.Attribute, all);
        target.Flag = last > first ? FlagOf(groups) : -1;
        target.Follow(all);
        for (var i = first; i <= last; i++)
        {
            plans[i] = groups[i] is { } clauses ? new(target, clauses, isFirst: i == first, isLast: i == last) : plans[i];
        }

        return plans[first]!;
    }

    private Target TargetOf(int run, Type type)
    {
        if (runs[run][0].MemberName is not { } member)
        {
            return new() { Sequences = Sequences.For(type), SharedLevels = schema is null || type.IsValueType ? 0 : 1 };
        }

        var attribute = schema!.Parts.Find(member)!;
        var (shape, isComputed) = (attribute.Shape, Accessors.IsComputed(attribute.Member));
        var isOnDemand = isComputed && IsOnlyAskedForUnderConditions(attribute);
        return new()
        {
            Attribute = attribute,
            Sequences = Sequences.For(shape.Type),
            ForbidsNull = shape.ForbidsNull,
            IsComputed = isComputed,
            IsDeferred = isOnDemand || (isComputed && FollowsGuard(run)),
            IsOnDemand = isOnDemand,
        };
    }

    private bool IsOnlyAskedForUnderConditions(AttributeDescriptor attribute) => attribute.Rules.IsEmpty
        ? attribute.Shape is { ForbidsNull: false, ForbidsNullItems: false }
        : attribute.Rules.All(rule => rule.IsConditional || !rule.RunsIn(compiler.Context));

    private bool FollowsGuard(int run) => runs.Take(run).Any(rules => rules.Exists(rule => rule is { MemberName: null, IsGuard: true }));

    private Clause[] ClausesOf(List<RuleDescriptor> rules, Target target)
    {
        var clauses = new List<Clause>();
        for (var i = 0; i < rules.Count; i++)
        {
            var rule = rules[i];
            if (rule.Role != RuleRole.Opening)
            {
                compiler.IsAsync |= rule.Policy.IsAsync;
                var gates = rule.IsConditional ? GatesOf(rule) : [];
                var node = rule.Role == RuleRole.Pair ? null : compiler.Compile(rule.Fitted, rule);
                clauses.Add(new(rule, node, NullCheck.Of(rule.Policy, compiler.Context), gates, isUnseen: target.IsDeferred || gates.Length > 0));
            }
            else if (target.IsDeferred && NullItems.Of(target.Attribute, []) is { } implied)
            {
                clauses.Add(new(rule, implied, null, [], isUnseen: true));
            }
        }

        return clauses.ToArray();
    }

    private Gate[] GatesOf(RuleDescriptor rule) =>
        [.. rule.Conditions.Select(condition => new Gate(condition.Predicate, condition.Expected, FlagOf(condition.Predicate)))];

    private int FlagOf(object owner)
    {
        if (!flagOwners.Contains(owner))
        {
            flagOwners.Add(owner);
        }

        return flagOwners.IndexOf(owner);
    }
}
