using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Picks the rules of one schema or chain that run in a context, and groups them into steps.</summary>
internal sealed class RuleSetCompiler<T>(Compiler compiler, SchemaDescriptor? schema) : IAttributeVisitor<Step<T>[]>
{
    private readonly List<object> flagOwners = [];
    private readonly List<List<RuleDescriptor>> runs = [];

    public Node<T> Compile(ImmutableArray<RuleDescriptor> rules)
    {
        foreach (var rule in rules)
        {
            if (!rule.RunsIn(compiler.Context))
            {
                continue;
            }

            if (runs.Count == 0 || runs[^1][0].MemberName != rule.MemberName)
            {
                runs.Add([]);
            }

            runs[^1].Add(rule);
        }

        var steps = new Step<T>?[runs.Count];
        for (var first = 0; first < steps.Length; first++)
        {
            if (steps[first] is not null)
            {
                continue;
            }

            var member = runs[first][0].MemberName;
            var own = member is null
                ? StepsOf(new Target<T, T>(static entity => entity, null) { SharedLevels = schema is null || typeof(T).IsValueType ? 0 : 1 })
                : schema!.Parts.Find(member)!.Accept(this);
            for (int i = first, next = 0; i < steps.Length; i++)
            {
                steps[i] = runs[i][0].MemberName == member ? own[next++] : steps[i];
            }
        }

        return new RuleSetNode<T>(schema, steps!, flagOwners.Count);
    }

    public Step<T>[] Visit<TEntity, TValue>(AttributeDescriptor<TEntity, TValue> attribute)
    {
        var target = new Target<T, TValue>((Func<T, TValue>)(object)attribute.Getter, attribute)
        {
            ForbidsNull = attribute.Shape.ForbidsNull,
            Implied = attribute.Shape.ForbidsNullItems ? NullItems.Of<TValue>(attribute.Shape) : null,
        };
        var followsGuard = target.IsComputed
            && runs.TakeWhile(run => run[0].MemberName != attribute.Member.Name).Any(run => run.Exists(rule => rule is { MemberName: null, IsGuard: true }));
        return StepsOf(followsGuard ? target with { IsDeferred = true } : target);
    }

    private Step<T>[] StepsOf<TValue>(Target<T, TValue> target)
    {
        List<Clause<T, TValue>[]> groups = [];
        List<Clause<T, TValue>> all = [];
        foreach (var run in runs.FindAll(run => run[0].MemberName == target.Attribute?.Member.Name))
        {
            var start = all.Count;
            foreach (var rule in run)
            {
                if (rule.Role != RuleRole.Opening)
                {
                    all.Add(ClauseOf<TValue>(rule, target.IsDeferred));
                }
                else if (target is { IsDeferred: true, Implied: { } implied })
                {
                    all.Add(new(rule, implied, null, [], isUnseen: true));
                }
            }

            groups.Add([.. all[start..]]);
        }

        target = (groups.Count > 1 ? target with { Flag = FlagOf(groups) } : target).Following(all);
        var steps = new Step<T>[groups.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = new TargetStep<T, TValue>(target, groups[i], isFirst: i == 0, isLast: i == steps.Length - 1);
        }

        return steps;
    }

    private Clause<T, TValue> ClauseOf<TValue>(RuleDescriptor rule, bool isDeferred)
    {
        var gates = new Gate<T>[rule.Conditions.Length];
        for (var i = 0; i < gates.Length; i++)
        {
            var (predicate, expected) = rule.Conditions[i];
            gates[i] = new((Func<T, bool>)predicate, expected, FlagOf(predicate));
        }

        compiler.IsAsync |= rule.Policy.IsAsync;
        var node = rule.Role == RuleRole.Pair ? null : compiler.Compile<TValue>(rule.Fitted, rule);
        return new(rule, node, NullCheck.Of(rule.Policy, compiler.Context), gates, isUnseen: isDeferred || rule.IsConditional);
    }

    private int FlagOf(object owner)
    {
        if (!flagOwners.Contains(owner))
        {
            flagOwners.Add(owner);
        }

        return flagOwners.IndexOf(owner);
    }
}
