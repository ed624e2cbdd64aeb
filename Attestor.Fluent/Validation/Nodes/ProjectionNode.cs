using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on what a function makes of the value. Only then can that be searched for nulls.</summary>
internal sealed class ProjectionNode<T, TInner> : Node<T>
{
    private readonly Func<T, TInner> project;
    private readonly Node<TInner> inner;
    private readonly NullCheck? whenNull;
    private readonly LogScope path;
    private readonly SecretScope secrets;
    private readonly NullTest<TInner> nulls = new();

    public ProjectionNode(ProjectionDescriptor<T, TInner> projection, Node<TInner> inner, NullCheck? whenNull)
    {
        project = projection.Project;
        this.inner = inner;
        this.whenNull = whenNull;
        path = new(LogOp.Path, PathSegment.Parse(projection.Name ?? ""));
        secrets = new(projection.Inner);
        IsAsync = inner.IsAsync;
    }

    public override int Size => 1 + inner.Size;

    public override bool IsBoolean => inner.IsBoolean;

    public override void Check(T value, Run run)
    {
        if (run.Withholds(value))
        {
            return;
        }

        var start = run.Count;
        var finds = run.Finds;
        var projected = project(value);
        if (nulls.IsNull(projected))
        {
            whenNull?.Check(run);
        }
        else
        {
            inner.Examine(projected, run);
        }

        secrets.End(start, projected, run);
        run.EndPart(start, finds, path, value);
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var projected = emit.Local<TInner>();
        return emit.UnlessIncomplete(this, value, () => emit.Within(new() { Scope = path, Owner = value }, Project));

        Expression Project() => Code.Block(
            Expression.Assign(projected, emit.CallUser(project, value)),
            secrets.Emit<TInner>(projected, emit, Rules));

        Expression Rules() => NullCheck.Emit(whenNull, projected, emit, emit.Examine(inner, projected));
    }

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        if (run.Withholds(value))
        {
            return;
        }

        var start = run.Count;
        var finds = run.Finds;
        var projected = project(value);
        if (nulls.IsNull(projected))
        {
            whenNull?.Check(run);
        }
        else
        {
            await inner.ExamineAsync(projected, run).ConfigureAwait(false);
        }

        secrets.End(start, projected, run);
        run.EndPart(start, finds, path, value);
    }
}
