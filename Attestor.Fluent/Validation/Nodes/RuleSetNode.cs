using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>The rules of a schema or of a free-standing chain, in the order declared.</summary>
internal sealed class RuleSetNode<T> : Node<T>
{
    private readonly RuleSet rules;
    private readonly StepRunner<T>[] steps;

    public RuleSetNode(RuleSet rules, NullSearch<T>? search)
    {
        this.rules = rules;
        steps = new StepRunner<T>[rules.Runners.Count];
        rules.Runners.CopyTo(steps);
        IsAsync = rules.IsAsync;
        RequiresValue = rules.Schema is not null;
        Search = search;
    }

    public override int Size => rules.Size;

    public override bool IsBoolean => rules.Schema is null && rules.Steps.All(step => step.IsBoolean);

    /// <summary>The steps, with those that can be compiled in groups that each make a method.</summary>
    private StepRunner<T>[] Groups => field ??= StepGroup<T>.Of(steps);

    public override void Check(T value, Run run)
    {
        var start = run.Count;
        if (rules.TryEnter(run))
        {
            StepRunner<T>.CheckAll(steps, value, run);
            rules.Leave(start, value, run);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        if (rules.Schema is null)
        {
            return Steps();
        }

        var entered = emit.Within(new() { Scope = LogScope.Of(rules.Schema) }, () =>
            rules.Secrets!.Emit<T>(value, emit, () => emit.Nested(1, Steps)));
        return Expression.IfThenElse(
            emit.HasRoom, entered, emit.Fail(Code.Invoke((Run run) => run.FailTooDeep(), emit.Run)));

        Expression Steps()
        {
            var frame = new StepFrame(value, emit.Local<Flags>(), Expression.Label());
            return Code.Block(
                rules.FlagCount > 0 ? Expression.Assign(frame.Flags, Expression.Default(typeof(Flags))) : Code.Nothing,
                StepRunner<T>.Emit(emit.Fits(Size) ? steps : Groups, frame, emit),
                Expression.Label(frame.Stop));
        }
    }

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.Entity(rules);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        var start = run.Count;
        if (!rules.TryEnter(run))
        {
            return;
        }

        var flags = new StrongBox<Flags>();
        foreach (var step in Groups)
        {
            var goesOn = step.IsAsync
                ? await step.CheckAsync(value, flags, run).ConfigureAwait(false)
                : step.Check(value, ref flags.Value, run);
            if (!goesOn)
            {
                break;
            }
        }

        rules.Leave(start, value, run);
    }
}
