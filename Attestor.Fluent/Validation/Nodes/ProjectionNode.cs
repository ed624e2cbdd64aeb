using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

internal sealed class ProjectionNode<T, TInner>(Func<T, TInner> project, Node<TInner> inner, NullCheck? whenNull, ImmutableArray<PathSegment> path)
    : Node<T>(dissects: false)
{
    private readonly NullTest<TInner> nulls = new();
    private readonly object? place = path.IsEmpty ? null : path;

    public override void Check(T value, Run run)
    {
        var start = run.Count;
        if (TryProject(value, run, out var projected))
        {
            inner.Examine(projected, run);
        }

        Locate(start, run);
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        var start = run.Count;
        if (TryProject(value, run, out var projected))
        {
            await inner.ExamineAsync(projected, run).ConfigureAwait(false);
        }

        Locate(start, run);
    }

    private void Locate(int start, Run run)
    {
        if (place is not null)
        {
            run.Within(start, LogOp.Path, place);
        }
    }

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
