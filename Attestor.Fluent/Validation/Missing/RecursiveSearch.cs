using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>The search of a policy that may lead back to itself. It looks into each object once.</summary>
internal sealed class RecursiveSearch<T> : NullSearch<T>
{
    /// <summary>
    /// Set once, after the searches that lead back here have been made. Null if there is nothing to find.
    /// </summary>
    public NullSearch<T>? Inner { get; set; }

    public override int Size => 1;

    public override bool Finds(T value, Run run)
    {
        if (Inner is null)
        {
            return false;
        }

        if (run.SearchDescent.IsOn)
        {
            return !Admits(value, run) || Inner.Finds(value, run);
        }

        var table = run.Memo.Searches;
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return table.IsExhausted = true;
        }

        if (typeof(T).IsValueType)
        {
            return Inner.Finds(value, run);
        }

        if (table.Begin(new(this, value!), out var entry) is { } known)
        {
            return known;
        }

        var finds = Inner.Finds(value, run);
        table.End(entry, finds);
        return finds;
    }

    public override void FlagParts(object value, FoundFlaw flaw, Run run)
    {
        if (flaw.IsNewTo(this))
        {
            Inner?.FlagParts(value, flaw, run);
        }
    }

    /// <summary>Compiled code only descends plainly. Where that gives up, the interpreter has the last word.</summary>
    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var isAdmitted = Code.Any([emit.CountDown(nameof(Run.SearchDescent)), Code.Invoke(Admits, value, emit.Run)]);
        return Inner is null ? Code.False : Expression.OrElse(
            Expression.Not(isAdmitted),
            emit.Unroll(Inner.Size, () => emit.Finds(Inner, value)) ?? Inner.EmitCall(value, emit));
    }

    private bool Admits(T value, Run run) => run.SearchDescent.Admits(this, typeof(T).IsValueType ? null : value, run);
}
