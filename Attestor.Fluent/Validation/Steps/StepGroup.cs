using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>
/// Synchronous steps that are compiled into a method of their own: a share of a large schema, or those between two
/// asynchronous rules.
/// </summary>
internal sealed class StepGroup<T> : StepRunner<T>
{
    private readonly List<StepRunner<T>> steps = [];
    private Compiled? compiled;

    private delegate bool Compiled(T entity, ref Flags flags, Run run);

    public override bool IsAsync => false;

    public override int Size => steps.Sum(step => step.Size);

    /// <summary>The steps in order, with all the synchronous ones in groups.</summary>
    public static StepRunner<T>[] Of(StepRunner<T>[] steps)
    {
        List<StepRunner<T>> grouped = [];
        foreach (var step in steps)
        {
            if (step.IsAsync)
            {
                grouped.Add(step);
            }
            else if (grouped is [.., StepGroup<T> last] && last.Size + step.Size <= Emitter.MethodSize)
            {
                last.steps.Add(step);
            }
            else
            {
                grouped.Add(new StepGroup<T> { steps = { step } });
            }
        }

        return [.. grouped];
    }

    public override bool Check(T entity, ref Flags flags, Run run)
    {
        if (run.IsHot)
        {
            return (compiled ??= Compile())(entity, ref flags, run);
        }

        foreach (var step in steps)
        {
            if (!step.Check(entity, ref flags, run))
            {
                return false;
            }
        }

        return true;
    }

    public override Expression Emit(StepFrame frame, Emitter emit) =>
        frame.EmitCall(Code.Call(Check, frame.Entity, frame.Flags, emit.Run), emit);

    private Compiled Compile()
    {
        var flags = Expression.Parameter(typeof(Flags).MakeByRefType());
        return Emitter.Compile<T, Compiled>(Body, flags);

        Expression Body(ParameterExpression entity, Emitter emit)
        {
            var frame = new StepFrame(entity, flags, Expression.Label());
            var goesOn = emit.Local<bool>();
            var all = emit.Isolated(() => Code.Block(
                Emit(steps, frame, emit),
                Expression.Assign(goesOn, Code.True),
                Expression.Label(frame.Stop)));
            return Expression.Block(Expression.Assign(goesOn, Code.False), all, goesOn);
        }
    }
}
