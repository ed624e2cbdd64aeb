using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed class ProjectionNode<T, TInner>(Func<T, TInner> project, Node<TInner> inner, NullCheck? whenNull) : Node<T>(dissects: false)
{
    private readonly NullTest<TInner> nulls = new();

    public override void Check(T value, Run run)
    {
        if (TryProject(value, run, out var projected))
        {
            inner.Examine(projected, run);
        }
    }

    public override ValueTask CheckAsync(T value, Run run) => TryProject(value, run, out var projected) ? inner.ExamineAsync(projected, run) : default;

    private bool TryProject(T value, Run run, out TInner projected)
    {
        projected = project(value);
        if (!nulls.IsNull(projected))
        {
            return true;
        }

        whenNull?.Check(run);
        return false;
    }
}
