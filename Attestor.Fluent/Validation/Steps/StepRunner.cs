using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>Runs one or more steps on a whole entity. Each method says whether later steps are to run.</summary>
internal abstract class StepRunner<T>
{
    public abstract bool IsAsync { get; }

    /// <inheritdoc cref="Node.Size"/>
    public abstract int Size { get; }

    public abstract bool Check(T entity, ref Flags flags, Run run);

    public virtual ValueTask<bool> CheckAsync(T entity, StrongBox<Flags> flags, Run run) =>
        new(Check(entity, ref flags.Value, run));

    public abstract Expression Emit(StepFrame frame, Emitter emit);

    /// <summary>Emits whether its rules pass, if they are all pure and none is a guard; else null.</summary>
    public virtual Expression? EmitTest(ParameterExpression entity, Emitter emit) => null;

    /// <summary>
    /// Emits steps in order. Consecutive ones that have only pure rules become one condition, as they would by hand,
    /// and are only asked one by one if that fails.
    /// </summary>
    public static Expression Emit(IEnumerable<StepRunner<T>> steps, StepFrame frame, Emitter emit)
    {
        List<Expression> code = [];
        List<(StepRunner<T> Step, Expression Test)> pure = [];
        foreach (var step in steps)
        {
            if (step.EmitTest(frame.Entity, emit) is { } test)
            {
                pure.Add((step, test));
                continue;
            }

            EndPure();
            code.Add(step.Emit(frame, emit));
        }

        EndPure();
        return Code.Block(code);

        void EndPure()
        {
            if (pure.Count > 0)
            {
                StepRunner<T>[] asked = [.. pure.Select(pair => pair.Step)];
                var log = Code.Invoke((T entity, Run run) => CheckAll(asked, entity, run), frame.Entity, emit.Run);
                code.Add(Code.Unless(Code.All(pure.Select(pair => pair.Test)), emit.Fail(log)));
                pure.Clear();
            }
        }
    }

    /// <summary>Runs steps that share no flags with any others.</summary>
    public static void CheckAll(StepRunner<T>[] steps, T entity, Run run)
    {
        Flags flags = default;
        foreach (var step in steps)
        {
            if (!step.Check(entity, ref flags, run))
            {
                return;
            }
        }
    }
}

/// <summary>What the compiled steps of one entity share.</summary>
/// <param name="Entity">The entity.</param>
/// <param name="Flags">Its flags.</param>
/// <param name="Stop">Where to go if no later step is to run.</param>
internal sealed record StepFrame(ParameterExpression Entity, ParameterExpression Flags, LabelTarget Stop)
{
    public Expression Has(int flag) => Code.Call(Running.Flags.Has, Flags, Expression.Constant(flag));

    public Expression Set(int flag) => Code.Call(Running.Flags.Set, Flags, Expression.Constant(flag));

    /// <summary>Emits a call that runs steps, and says whether later ones are to run.</summary>
    public Expression EmitCall(Expression call, Emitter emit)
    {
        var goesOn = emit.Local<bool>();
        return Code.Block(
            emit.Logging(Expression.Assign(goesOn, call)),
            Expression.IfThen(Expression.Not(goesOn), Expression.Goto(Stop)));
    }
}
