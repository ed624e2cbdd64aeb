using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>A <c>When</c> or <c>Unless</c>.</summary>
/// <param name="condition">The function, and the answer on which the rules run.</param>
/// <param name="flag">
/// If several steps share the function, the first of two flags: whether it has been asked, and what it said. Else
/// negative.
/// </param>
internal sealed class Gate(Condition condition, int flag)
{
    /// <summary>Null if it cannot be asked, since a null has been found in the entity.</summary>
    public bool? IsOpen<T>(T entity, ref Flags flags, Run run)
    {
        if (flag >= 0 && Flags.Has(ref flags, flag))
        {
            return Flags.Has(ref flags, flag + 1) == condition.Expected;
        }

        if (run.Withholds(entity))
        {
            return null;
        }

        var answer = ((Func<T, bool>)condition.Predicate)(entity);
        return (flag < 0 ? answer : Note(ref flags, flag, answer)) == condition.Expected;
    }

    public Expression Emit(StepFrame frame, Emitter emit)
    {
        var answer = emit.CallUser(condition.Predicate, frame.Entity);
        if (flag >= 0)
        {
            answer = Expression.Condition(
                frame.Has(flag), frame.Has(flag + 1), Code.Call(Note, frame.Flags, Expression.Constant(flag), answer));
        }

        return condition.Expected ? answer : Expression.Not(answer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Note(ref Flags flags, int flag, bool answer)
    {
        Flags.Set(ref flags, flag);
        if (answer)
        {
            Flags.Set(ref flags, flag + 1);
        }

        return answer;
    }
}
