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
