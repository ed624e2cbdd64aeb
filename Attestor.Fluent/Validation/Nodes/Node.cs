using System.Diagnostics;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A policy with its context applied, ready to run. Nodes hold no state of a call.</summary>
internal abstract class Node
{
    /// <summary>Whether a rule at or below it is asynchronous.</summary>
    public bool IsAsync;

    /// <summary>Whether null is missing to it, as it is to a schema. Only the subject of a call can be null.</summary>
    public bool RequiresValue;

    /// <summary>What must be looked for before it runs, in values of its type; null if nothing.</summary>
    public NullSearch? Search;

    /// <summary>Roughly how many checks its compiled form has.</summary>
    public virtual int Size => 1;

    /// <summary>
    /// Whether all that it can log is ordinary failures, each at most once: no warning, no missing value, no loop.
    /// </summary>
    public virtual bool IsBoolean => false;

    /// <summary>Ends work that is finished already, because its plan has no asynchronous rule to wait for.</summary>
    public static T Complete<T>(ValueTask<T> work) =>
        work.IsCompleted ? work.Result : throw new UnreachableException("A synchronous plan never waits.");

    /// <summary>Compiles <c>Check</c> for a variable.</summary>
    public abstract Expression Emit(ParameterExpression value, Emitter emit);

    /// <summary>A call of the method that it is compiled into.</summary>
    public abstract Expression EmitCall(ParameterExpression value, Emitter emit);

    /// <summary>
    /// Tells the walker of a partial value what it is made of. By default it needs the whole, and is skipped.
    /// </summary>
    /// <returns>Whether the failures of the flaw have been logged.</returns>
    public virtual ValueTask<bool> Accept(PartialWalker walker) => walker.Skip();

    /// <summary>
    /// Its search together with that for the null items which a type forbids; null if it cannot join them.
    /// </summary>
    public virtual NullSearch? SearchWithItemsOf(TypeShape collection) => null;

    /// <summary>The node with a scope around what it logs.</summary>
    public abstract Node Within(LogScope scope);

    /// <summary>The node without its rules.</summary>
    public abstract Node SearchOnly();

    /// <summary><c>CheckAsync</c> for the sound part of a partial value.</summary>
    public abstract ValueTask CheckBoxedAsync(object? value, Run run);
}

/// <summary>A <see cref="Node"/> for values of one type.</summary>
internal abstract class Node<T> : Node
{
    private Action<T, Run>? compiled;

    /// <summary>
    /// Runs the rules on a value in which <see cref="Node.Search"/> has found nothing. This defines behaviour.
    /// </summary>
    public abstract void Check(T value, Run run);

    /// <summary>Does what <see cref="Check"/> does, and waits for asynchronous rules.</summary>
    public ValueTask CheckAsync(T value, Run run)
    {
        if (IsAsync)
        {
            return AwaitRules(value, run);
        }

        Execute(value, run);
        return default;
    }

    /// <summary>Validates a value that has not been searched yet.</summary>
    public void Examine(T value, Run run)
    {
        if (Inspect(value, run) is { } flaw)
        {
            PartialWalker.Walk(this, flaw, run);
        }
        else
        {
            Execute(value, run);
        }
    }

    /// <inheritdoc cref="Examine"/>
    public ValueTask ExamineAsync(T value, Run run) =>
        Inspect(value, run) is { } flaw ? PartialWalker.WalkAsync(this, flaw, run) : CheckAsync(value, run);

    public sealed override Node Within(LogScope scope) => new ScopeNode<T>(scope, this);

    public sealed override Node SearchOnly() => new SearchOnlyNode<T>(this);

    public sealed override ValueTask CheckBoxedAsync(object? value, Run run) => CheckAsync((T)value!, run);

    public sealed override Expression EmitCall(ParameterExpression value, Emitter emit) =>
        Code.Call(CheckCompiled, value, emit.Run);

    /// <summary>Does what <see cref="Check"/> does, as compiled code if the plan is hot.</summary>
    public void Execute(T value, Run run)
    {
        if (run.IsHot)
        {
            CheckCompiled(value, run);
        }
        else
        {
            Check(value, run);
        }
    }

    /// <summary><see cref="Check"/> for a node that <see cref="Node.IsAsync"/>.</summary>
    protected virtual ValueTask AwaitRules(T value, Run run) => throw new UnreachableException();

    private void CheckCompiled(T value, Run run) => (compiled ?? Compile())(value, run);

    private Action<T, Run> Compile() =>
        compiled = Emitter.Compile<T, Action<T, Run>>((value, emit) => emit.Isolated(() => Emit(value, emit)));

    private Flaw? Inspect(T value, Run run) =>
        Search is null && !RequiresValue ? null
        : NullTest<T>.Shared.IsNull(value) ? RequiresValue ? Flaw.Missing : null
        : ((NullSearch<T>?)Search)?.Inspect(value, run);
}
