using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Validation.Fusion;
using static Attestor.Fluent.Validation.Fusion.Fuser;

namespace Attestor.Fluent.Validation.Nodes;

// How each kind of node compiles the test that Dissect would find nothing. The value is a variable, and is not null.
// Where that cannot be known the test is false, and the interpreter looks for itself.
internal abstract partial class Node<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public static Expression IsWhole(IEnumerable<Node> nodes, Expression value, Fuser fuser) =>
        nodes.Where(node => node.Dissects).Aggregate(True, (all, node) => And(all, ((Node<T>)node).HasNoGaps(value, fuser)));

    [RequiresDynamicCode(NeedsJit)]
    protected virtual Expression HasNoGaps(Expression value, Fuser fuser) => False;
}

internal abstract partial class Step<T>
{
    [RequiresDynamicCode(NeedsJit)]
    public abstract Expression HasNoGaps(Expression entity, Fuser fuser);
}

internal sealed partial class AndNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    protected override Expression HasNoGaps(Expression value, Fuser fuser) => IsWhole(branches, value, fuser);
}

internal sealed partial class NamedNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    protected override Expression HasNoGaps(Expression value, Fuser fuser) => IsWhole([inner], value, fuser);
}

internal sealed partial class EachNode<T, TItem>
{
    [RequiresDynamicCode(NeedsJit)]
    protected override Expression HasNoGaps(Expression value, Fuser fuser)
    {
        var item = Expression.Variable(typeof(TItem));
        var body = Expression.Condition(IsNull(item), forbidsNull ? False : True, Node<TItem>.IsWhole([inner], item, fuser));
        return isDictionary ? False : ForAll<TItem>(value, item, body) ?? False;
    }
}

internal sealed partial class RuleSetNode<T>
{
    [RequiresDynamicCode(NeedsJit)]
    protected override Expression HasNoGaps(Expression value, Fuser fuser) =>
        Dissecting.Aggregate(True, (all, step) => And(all, step.HasNoGaps(value, fuser)));
}

internal sealed partial class TargetStep<T, TValue>
{
    [RequiresDynamicCode(NeedsJit)]
    public override Expression HasNoGaps(Expression entity, Fuser fuser)
    {
        var (target, value) = (Plan.Target, Expression.Variable(typeof(TValue)));
        return !Plan.IsScreened || !fuser.TakeCheck() ? False : Let(
            value,
            ValueIn(entity),
            Expression.Condition(IsNull(value), target.ForbidsNull ? False : True, Node<TValue>.IsWhole(target.Dissectors, value, fuser)));
    }
}
