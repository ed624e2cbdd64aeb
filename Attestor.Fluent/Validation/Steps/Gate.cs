using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>A <c>When</c> or <c>Unless</c>.</summary>
/// <param name="condition">The question, and the answer on which the rules run.</param>
/// <param name="flag">
/// If several steps share the question, the first of two flags: whether it has been asked, and what it said. Else
/// negative.
/// </param>
internal sealed class Gate(Condition condition, int flag)
{
    private readonly Question question = condition.Question;

    public bool IsAsync => question.IsAsync;

    /// <summary>Null if it cannot be asked, since a null has been found in what it reads.</summary>
    public bool? IsOpen<T>(T entity, ref Flags flags, Run run) =>
        WasAsked(ref flags) ? Recall(ref flags)
        : run.Incomplete is not null && run.Withholds(question.Reads, entity) ? null
        : Settle(
            ref flags, question.Test is Ask<T> ask ? ask(entity, run.Options) : ((Func<T, bool>)question.Test)(entity));

    /// <inheritdoc cref="IsOpen{T}"/>
    public async ValueTask<bool?> IsOpenAsync<T>(T entity, StrongBox<Flags> flags, Run run)
    {
        if (question.Test is not AskAsync<T> ask || WasAsked(ref flags.Value))
        {
            return IsOpen(entity, ref flags.Value, run);
        }

        if (run.Withholds(entity))
        {
            return null;
        }

        run.Cancellation.ThrowIfCancellationRequested();
        var answer = await ask(entity, run.Options, run.Cancellation).ConfigureAwait(false);
        return Settle(ref flags.Value, answer);
    }

    /// <summary>The same for a partial entity, where only a question that names what it reads can be asked.</summary>
    public bool? IsOpen(PartialEntity entity, ref Flags flags, Run run) =>
        WasAsked(ref flags) ? Recall(ref flags)
        : entity.ValuesOf(question.Operands) is { } values
            ? Settle(ref flags, question.AskMembers!(values, run.Options))
        : null;

    public Expression Emit(StepFrame frame, Emitter emit)
    {
        var answer =
            question.Operand is { } operand
                ? Expression.AndAlso(
                    Code.AreThere([operand], frame.Entity), emit.CallUser(
                        question.Given, emit.ReadByUser(operand, frame.Entity)))
            : question.Test == question.Given ? emit.CallUser(question.Given, frame.Entity)
            : emit.CallUser(question.Test, frame.Entity, emit.Options);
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

    private bool WasAsked(ref Flags flags) => flag >= 0 && Flags.Has(ref flags, flag);

    private bool Recall(ref Flags flags) => Flags.Has(ref flags, flag + 1) == condition.Expected;

    private bool Settle(ref Flags flags, bool answer) =>
        (flag < 0 ? answer : Note(ref flags, flag, answer)) == condition.Expected;
}
