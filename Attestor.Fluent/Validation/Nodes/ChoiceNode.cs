using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Or, Xor and Not: each tries branches until it has seen the outcomes that it needs.</summary>
internal sealed class ChoiceNode<T> : Node<T>
{
    private readonly PolicyDescriptor composite;
    private readonly Choice choice;
    private readonly Node<T>[] branches;

    public ChoiceNode(PolicyDescriptor composite, Node<T>[] branches)
    {
        this.composite = composite;
        choice = new(composite);
        this.branches = branches;
        IsAsync = branches.Any(branch => branch.IsAsync);
        Size = 1 + Emitter.SizeOf(branches.Select(branch => branch.Size));
    }

    public override int Size { get; }

    public override bool IsBoolean => branches.All(branch => branch.IsBoolean);

    public override void Check(T value, Run run)
    {
        var seen = Outcomes.None;
        run.BeginChoice();
        for (var i = 0; i < branches.Length && choice.GoesOn(seen, run); i++)
        {
            run.BeginBranch();
            branches[i].Examine(value, run);
            seen |= run.EndBranch();
        }

        choice.End(seen, value, run);
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        if (IsBoolean && emit.Fits(Size))
        {
            // A projection can lead from any value to one that is incomplete.
            return composite.Reachable().Any(policy => policy.Kind == PolicyKind.Projection)
                ? emit.UnlessIncomplete(() => emit.Logging(Code.Invoke(Check, value, emit.Run)), Deferred)
                : emit.UnlessIncomplete(this, value, Deferred);

            Expression Deferred() => EmitDeferred(value, emit);
        }

        // With too many branches for one method, the interpreter's loop calls a compiled one for each.
        if (branches.Length > Emitter.MethodSize / 4)
        {
            return emit.Logging(Code.Invoke(Check, value, emit.Run));
        }

        var bodies = branches.Select(branch => emit.Isolated(() => emit.Examine(branch, value)));
        return emit.Region(() => EmitLogged(bodies, value, emit));
    }

    public override ValueTask<bool> Accept(PartialWalker walker) =>
        walker.ValuesOf(composite.Operands) is null ? walker.Skip() : walker.Choose(choice, branches);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        var seen = Outcomes.None;
        run.BeginChoice();
        for (var i = 0; i < branches.Length && choice.GoesOn(seen, run); i++)
        {
            run.BeginBranch();
            await branches[i].ExamineAsync(value, run).ConfigureAwait(false);
            seen |= run.EndBranch();
        }

        choice.End(seen, value, run);
    }

    /// <summary>
    /// Runs the branches without the log, which only hears of their failures if the choice fails. Pure rules can simply
    /// be asked again for that.
    /// </summary>
    private Expression EmitDeferred(ParameterExpression value, Emitter emit)
    {
        var passed = Expression.Label();
        var deferrals = Array.ConvertAll(branches, branch => emit.Defer(branch, value));
        var tries = deferrals.Select(
            branch => Code.Block(branch.Run, Expression.IfThen(Passes(branch), Expression.Goto(passed))));
        var log = deferrals.Any(branch => branch.RunsUserCode)
            ? EmitLogged(deferrals.Select(branch => branch.Log), value, emit)
            : Code.Invoke(Check, value, emit.Run);
        return Code.Block([.. tries, emit.Fail(log), Expression.Label(passed)]);

        Expression Passes(Deferral latest) => choice.Needed switch
        {
            Outcomes.Pass => Expression.Not(latest.HasFailed),
            Outcomes.Fail => latest.HasFailed,
            _ => Expression.NotEqual(latest.HasFailed, deferrals[0].HasFailed),
        };
    }

    private Expression EmitLogged(IEnumerable<Expression> bodies, ParameterExpression value, Emitter emit)
    {
        var seen = emit.Local<Outcomes>();
        var tries = bodies.Select(body => Expression.IfThen(
            Code.Call(TryBeginBranch, seen, emit.Run),
            Code.Block(body, Expression.Assign(seen, Code.Call(EndBranch, seen, emit.Run)))));
        return Code.Block(
        [
            Expression.Assign(seen, Code.Call(Begin, emit.Run)),
            .. tries,
            Code.Call(choice.End<T>, seen, value, emit.Run),
        ]);

        static Outcomes Begin(Run run)
        {
            run.BeginChoice();
            return Outcomes.None;
        }

        static Outcomes EndBranch(Outcomes seen, Run run) => seen | run.EndBranch();
    }

    private bool TryBeginBranch(Outcomes seen, Run run)
    {
        if (!choice.GoesOn(seen, run))
        {
            return false;
        }

        run.BeginBranch();
        return true;
    }
}
