using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Fusion;
using static Attestor.Fluent.Validation.Fusion.Fuser;

namespace Attestor.Fluent.Validation.Nodes;

// How each kind of node splits into a compiled share and a rest. The value is a variable, and is not null.
// A kind that is not here runs the user's code or keeps state, and is left to the interpreter whole.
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
        isPure && fuser.TakeCheck() ? new(Expression.Call(Known(rule), new Func<T, bool>(rule.Test).Method, value), null) : new(True, this);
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
        var nullPasses = !ForbidsNull && whenNull is null;
        fuser.Inexact += whenNull is null ? 0 : 1;
        var body = nullPasses && passes == True ? True : Expression.Condition(IsNull(item), Expression.Constant(nullPasses), passes);
        return isDictionary || ForAll<TItem>(value, item, body) is not { } all
            ? new(True, this)
            : new(all, rest is null ? null : new EachNode<T, TItem>(rest, null, rule, isDictionary) { IsImplied = IsImplied });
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
        if (target.IsComputed || target.Sequences is not null || !fuser.TakeCheck())
        {
            return new(True, this);
        }

        var (value, passes, nullPasses) = (Expression.Variable(typeof(TValue)), True, !target.ForbidsNull);
        List<Clause<T, TValue>> rest = [];
        foreach (var clause in clauses)
        {
            var split = clause.NeedsEntity ? new(True, clause.Node) : clause.Node!.Split(value, fuser);
            passes = And(passes, split.Passes);
            fuser.Inexact += clause.Rule.IsWarning || (clause.RejectsNull && clause.Rule.Role == RuleRole.Follow) ? 1 : 0;
            nullPasses &= clause.NeedsEntity || !clause.RejectsNull;
            if (clause.NeedsEntity || split.Rest is not null)
            {
                rest.Add(clause.NeedsEntity ? clause : clause.With(split.Rest!));
            }
        }

        // What the fused checks do not reach may still have missing parts, which the rest must find before it runs a lambda.
        var implied = isFirst ? target.Implied?.Split(value, fuser) : null;
        passes = And(implied?.Passes ?? True, passes);
        var reduced = target.Flag >= 0 ? target : (target with { ForbidsNull = false, Implied = implied?.Rest }).Following(rest);
        var check = nullPasses && passes == True ? True : Expression.Condition(IsNull(value), Expression.Constant(nullPasses), passes);
        return new(
            Let(value, target.Attribute is null ? entity : Expression.MakeMemberAccess(entity, target.Attribute.Member), check),
            rest.Count == 0 && reduced.Dissector is null ? null : new TargetStep<T, TValue>(reduced, [.. rest], isFirst, isLast));
    }
}
