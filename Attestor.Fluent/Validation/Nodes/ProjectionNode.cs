using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on what a function makes of the value. Only then can that be searched for nulls.</summary>
internal sealed class ProjectionNode<T, TInner> : Node<T>
{
    private readonly Func<T, TInner> project;
    private readonly PlainOperand<T, TInner>? operand;
    private readonly Node<TInner> inner;
    private readonly NullCheck? whenNull;
    private readonly LogScope path;
    private readonly SecretScope secrets;
    private readonly NullTest<TInner> nulls = new();

    public ProjectionNode(ProjectionDescriptor<T, TInner> projection, Node<TInner> inner, NullCheck? whenNull)
    {
        project = projection.Project;
        operand = projection.Operand;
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
        if (!Applies(value, run))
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
        return emit.UnlessIncomplete(this, value, () => Expression.IfThen(
            operand is null ? Code.True : Code.AreThere([operand], value),
            emit.Within(new() { Scope = path, Owner = value }, Project)));

        Expression Project() => Code.Block(
            Expression.Assign(
                projected, operand is null ? emit.CallUser(project, value) : emit.ReadByUser(operand, value)),
            secrets.Emit<TInner>(projected, emit, Rules));

        Expression Rules() => NullCheck.Emit(whenNull, projected, emit, emit.Examine(inner, projected));
    }

    public override async ValueTask<bool> Accept(PartialWalker walker)
    {
        if (operand is null || walker.ValuesOf([operand]) is not { } members)
        {
            return await walker.Skip().ConfigureAwait(false);
        }

        var start = walker.Run.Count;
        if (operand.IsThere(members))
        {
            await ExamineProjected(operand.From(members), walker.Run).ConfigureAwait(false);
        }

        walker.Run.Within(start, path);
        return false;
    }

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        if (Applies(value, run))
        {
            var start = run.Count;
            var finds = run.Finds;
            await ExamineProjected(project(value), run).ConfigureAwait(false);
            run.EndPart(start, finds, path, value);
        }
    }

    /// <summary>A nested member that is not there has no rules, as in a schema.</summary>
    private bool Applies(T value, Run run) =>
        (run.Incomplete is null || !run.Withholds(operand?.Reads ?? default, value)) && operand?.IsIn(value) != false;

    private async ValueTask ExamineProjected(TInner projected, Run run)
    {
        var start = run.Count;
        if (nulls.IsNull(projected))
        {
            whenNull?.Check(run);
        }
        else
        {
            await inner.ExamineAsync(projected, run).ConfigureAwait(false);
        }

        secrets.End(start, projected, run);
    }
}
