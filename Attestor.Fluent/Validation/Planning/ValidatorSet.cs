using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>The plans of one policy, each made when its context is first used. Names that no rule mentions share one plan, so they grow nothing.</summary>
internal sealed class ValidatorSet<T>(PolicyDescriptor policy)
{
    private const int MostKept = 4;

    /// <summary>Paths may come from input, so the plans for them are dropped when there are more than this.</summary>
    private const int MostPicked = 256;

    private Named? named;
    private Plan<T>? usual, unmentioned;
    private ConcurrentDictionary<string, Plan<T>?>? mentioned;
    private ConcurrentDictionary<RulePicks, Plan<T>>? picked;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan<T> For(AttestOptions options) => options.PicksByContext ? In(options.Context) : Picked(options);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan<T> In(string context) =>
        context == AttestOptions.DefaultContext ? usual ??= Planner.Plan<T>(policy, context) : Recall(context);

    /// <summary>A program names few contexts, mostly by the same string each time, so that is tried first.</summary>
    private Plan<T> Recall(string context)
    {
        var first = named;
        var count = 0;
        for (var known = first; known is not null; known = known.Next, count++)
        {
            if (ReferenceEquals(known.Context, context))
            {
                return known.Plan;
            }
        }

        var plan = Find(context);
        if (count < MostKept)
        {
            named = new(context, plan, first);
        }

        return plan;
    }

    private Plan<T> Picked(AttestOptions options)
    {
        var plans = picked ??= [];
        if (plans.TryGetValue(options.Picks, out var plan))
        {
            return plan;
        }

        foreach (var context in options.ContextNames)
        {
            (policy as SchemaDescriptor)?.RequireContext(context);
        }

        if (plans.Count >= MostPicked)
        {
            plans.Clear();
        }

        var selection = options.Paths is { } paths ? Selection.Of(policy, paths) : null;
        return plans[options.Picks] = Planner.Plan<T>(policy, options.ContextNames, selection);
    }

    private Plan<T> Find(string context)
    {
        ArgumentNullException.ThrowIfNull(context);
        (policy as SchemaDescriptor)?.RequireContext(context);
        var plans = mentioned ??= Mentioned();
        return plans.TryGetValue(context, out var plan)
            ? plan ?? (plans[context] = Planner.Plan<T>(policy, context))
            : unmentioned ??= Planner.Plan<T>(policy, null);
    }

    private ConcurrentDictionary<string, Plan<T>?> Mentioned() => new(policy.Reachable()
        .SelectMany(reached => reached.Rules)
        .SelectMany(rule => rule.Only.Concat(rule.Except))
        .Distinct()
        .Select(name => KeyValuePair.Create(name, (Plan<T>?)null)));

    private sealed record Named(string Context, Plan<T> Plan, Named? Next);
}
