using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Fusion;
using static Attestor.Fluent.Validation.Fusion.Fuser;

namespace Attestor.Fluent.Validation.Nodes;

// How each kind of node splits into a compiled share and a rest. The value is a variable, and is not null.
// A kind that is not here is left to the interpreter whole.
internal abstract partial class Node<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public virtual Split<Node<T>> Split(Expression value, Fuser fuser) => new(True, this);
}

internal abstract partial class Step<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public abstract Split<Step<T>> Split(Expression entity, Fuser fuser);
}

internal sealed partial class RuleNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser) =>
        (PureRule is null && !fuser.Asks) || !fuser.TakeCheck() ? new(True, this)
        : PureRule is null ? new(fuser.Ask(new Test<T>(rule.Check), value), null)
        : new(Expression.Call(Known(rule), new Func<T, bool>(rule.Test).Method, value), null);
}

internal sealed partial class PredicateNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser) =>
        fuser.Asks && fuser.TakeCheck() ? new(fuser.Ask(test, value), null) : new(True, this);
}

internal sealed partial class EmptyNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser) => new(True, null);
}

internal sealed partial class AndNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        var splits = Array.ConvertAll(branches, branch => branch.Split(value, fuser));
        Node<T>[] rest = [.. splits.Select(split => split.Rest).OfType<Node<T>>()];
        return new(splits.Select(split => split.Passes).Aggregate(True, And), rest.Length == 0 ? null : new AndNode<T>(rest));
    }
}

internal sealed partial class ChoiceNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        var inexact = fuser.Inexact;
        var splits = fuser.TakeCheck() ? Array.ConvertAll(branches, branch => branch.Split(value, fuser)) : null;
        if (splits is null || fuser.Inexact != inexact || Array.Exists(splits, split => split.Rest is not null))
        {
            return new(True, this);
        }

        var passed = Array.ConvertAll(splits, _ => Expression.Variable(typeof(bool)));
        var passes = composite.Kind switch
        {
            PolicyKind.Or => splits.Select(split => split.Passes).Aggregate(Expression.OrElse),
            PolicyKind.Not => Not(splits[0].Passes),
            _ => Expression.Block(
                passed,
                [
                    .. passed.Select((variable, i) => Expression.Assign(variable, splits[i].Passes)),
                    And(passed.Aggregate<Expression>(Expression.OrElse), Not(passed.Aggregate<Expression>(Expression.AndAlso))),
                ]),
        };
        return new(passes, null);
    }
}

internal sealed partial class NamedNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        var (passes, rest) = inner.Split(value, fuser);
        return new(passes, rest is null ? null : new NamedNode<T>(name, rest));
    }
}

internal sealed partial class CastNode<T, TInner>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        var converted = Expression.Variable(typeof(TInner));
        var (passes, rest) = inner.Split(converted, fuser);
        passes = Let(converted, Expression.Convert(value, typeof(TInner)), passes);
        return new(
            isSubtype && passes != True ? Expression.OrElse(Not(Expression.TypeIs(value, typeof(TInner))), passes) : passes,
            rest is null ? null : new CastNode<T, TInner>(rest, isSubtype));
    }
}

internal sealed partial class EachNode<T, TItem>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        var item = Expression.Variable(typeof(TItem));
        var (passes, rest) = inner.Split(item, fuser);
        var nullPasses = !forbidsNull && whenNull is null;
        fuser.Inexact += whenNull is null ? 0 : 1;
        var body = nullPasses && passes == True ? True : Expression.Condition(IsNull(item), Expression.Constant(nullPasses), passes);
        if (rest is null && !fuser.Asks)
        {
            fused = new(Expression.Lambda<Func<TItem, bool>>(body, item), fuser.Deepest);
        }

        return isDictionary || ForAll<TItem>(value, item, body) is not { } all
            ? new(True, this)
            : new(all, rest is null ? null : new EachNode<T, TItem>(rest, null, rule, isDictionary, implied is null ? null : implied with { IsNullable = true }));
    }
}

internal sealed partial class RuleSetNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Node<T>> Split(Expression value, Fuser fuser)
    {
        fuser.Descend(schema is null ? 0 : 1);
        var splits = Array.ConvertAll(steps, step => step.Split(value, fuser));
        fuser.Descend(schema is null ? 0 : -1);
        Step<T>[] rest = [.. splits.Select(split => split.Rest).OfType<Step<T>>()];
        return new(splits.Select(split => split.Passes).Aggregate(True, And), rest.Length == 0 ? null : new RuleSetNode<T>(schema, rest, flagCount));
    }
}

internal sealed partial class TargetStep<T, TValue>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Split<Step<T>> Split(Expression entity, Fuser fuser)
    {
        if (!Plan.IsScreened || !fuser.TakeCheck())
        {
            return new(True, this);
        }

        var (target, value, passes) = (Plan.Target, Expression.Variable(typeof(TValue)), True);
        var (refusesNull, nullPasses) = (target.ForbidsNull, True);
        List<Clause> rest = [];
        foreach (var clause in Plan.Clauses)
        {
            var split = fuser.Asks && clause.PlainPair<T, TValue>() is { } pair ? new(fuser.Ask(pair, entity, value), null)
                : clause.NeedsEntity ? new(True, null)
                : ((Node<TValue>)clause.Node!).Split(value, fuser);
            passes = And(passes, split.Passes);
            nullPasses = clause.NeedsEntity || clause.TakesNull ? And(nullPasses, split.Passes) : nullPasses;
            refusesNull |= clause is { NeedsEntity: false, RejectsNull: true };
            fuser.Inexact += clause.Rule.IsWarning || (clause.RejectsNull && clause.Rule.Role == RuleRole.Follow) ? 1 : 0;
            if (split.Rest is not null || (clause.NeedsEntity && split.Passes == True))
            {
                rest.Add(split.Rest is null ? clause : clause.With(split.Rest));
            }
        }

        // What the fused checks do not reach may still have missing parts, which the rest must find before it runs a lambda.
        var implied = Plan.IsFirst ? ((Node<TValue>?)target.Implied)?.Split(value, fuser) : null;
        passes = And(implied?.Passes ?? True, passes);
        if (target.Flag < 0)
        {
            (target = target with { ForbidsNull = false, Implied = implied?.Rest }).Follow(rest);
        }

        nullPasses = refusesNull ? False : nullPasses;
        var check = nullPasses == True && passes == True ? True : Expression.Condition(IsNull(value), nullPasses, passes);
        return new(
            Let(value, ValueIn(entity), check),
            rest.Count == 0 && target.Dissectors.Length == 0 ? null : new TargetStep<T, TValue>(getter, new(target, [.. rest], Plan.IsFirst, Plan.IsLast)));
    }

    private Expression ValueIn(Expression entity) => Plan.Target.Attribute is { } attribute ? Expression.MakeMemberAccess(entity, attribute.Member) : entity;
}
