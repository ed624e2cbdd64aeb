using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>The rules of one policy in one context, and the calls that run them.</summary>
/// <param name="policy">The policy.</param>
/// <param name="root">Its node.</param>
/// <param name="isRecursive">Whether it leads back to itself.</param>
/// <param name="hasUserCode">Whether it calls anything that would notice being called twice for one object.</param>
/// <param name="selection">The chosen paths; null for everything.</param>
internal sealed class Plan<T>(
    PolicyDescriptor policy, Node<T> root, bool isRecursive, bool hasUserCode, Selection? selection)
{
    /// <summary>Compiling takes milliseconds and saves a microsecond a call, so it waits for steady use.</summary>
    private const int CallsBeforeCompiling = 2_000;

    /// <summary>A call over a large collection counts as several.</summary>
    private const int ItemsPerCall = 256;

    /// <summary>Whether its nodes run as compiled code.</summary>
    public bool IsHot;

    private readonly SecretScope? secrets = policy is SchemaDescriptor ? null : new(policy);
    private Action<T, Run>? compiled;
    private long calls;

    public bool HasUserCode => hasUserCode;

    /// <summary>Null if there is nothing to report.</summary>
    public Findings? Validate(T value, AttestOptions options)
    {
        var run = Run.Rent(options, options.StopsAtFirstLogged);
        Examine(value, null, run);
        return Finish(value, null, run);
    }

    public bool IsValid(T value, AttestOptions options)
    {
        if (selection is not null)
        {
            return Validate(value, options) is not { Violations.IsEmpty: false };
        }

        var run = Run.Rent(options, stopAtFirst: true);
        Examine(value, null, run);
        var isValid = run.IsValid;
        run.Return();
        return isValid;
    }

    /// <summary>Validates what was read from input, and reports that together with what could not be read.</summary>
    public Findings? Validate(in Candidate<T> candidate, AttestOptions options)
    {
        var run = Run.Rent(options, options.StopsAtFirstLogged);
        run.Places = candidate.Places;
        Examine(candidate.Value, candidate.Flaw, run);
        candidate.AddRemarks(run);
        return Finish(candidate.Value, candidate.Flaw, run);
    }

    public ValueTask<Findings?> ValidateAsync(
        Candidate<T> candidate, AttestOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return root.IsAsync
            ? AwaitRules(candidate, Run.Create(options, cancellation))
            : new(Validate(candidate, options));
    }

    /// <exception cref="SchemaException">A rule of this plan is asynchronous.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan<T> Synchronous() => root.IsAsync ? throw RefuseSynchronous() : this;

    /// <summary>
    /// Has the plan run as compiled code from now on, where there is a JIT. It makes no difference but to speed.
    /// </summary>
    public void Compile()
    {
        calls = CallsBeforeCompiling;
        if (RuntimeFeature.IsDynamicCodeCompiled)
        {
            IsHot = true;
            compiled = root.IsAsync ? null : Emitter.Compile<T, Action<T, Run>>(Emit);
        }
    }

    private static SchemaException RefuseSynchronous() => new(
        $"The rules of {TypeNames.Of(typeof(T))} include an asynchronous one in this context, "
        + "so this call cannot run them. "
        + "Use its Async form, or keep that rule out of the context with Only or Except.");

    private Expression Emit(ParameterExpression value, Emitter emit) => Expression.IfThenElse(
        Code.IsNull(value),
        Code.Invoke(Interpret, value, Expression.Default(typeof(Flaw)), emit.Run),
        emit.Isolated(() => emit.Examine(root, value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Examine(T value, Flaw? flaw, Run run)
    {
        if (isRecursive)
        {
            ExamineGraph(value, flaw, run);
        }
        else
        {
            ExamineOnce(value, flaw, run);
        }
    }

    /// <summary>
    /// Most graphs are trees. If no code of the user's could tell, the first attempt takes this one for a tree.
    /// </summary>
    private void ExamineGraph(T value, Flaw? flaw, Run run)
    {
        run.SearchDescent = PlainDescent.On;
        run.RuleDescent = hasUserCode ? default : PlainDescent.On;
        ExamineOnce(value, flaw, run);
        run.RuleDescent = default;
        if (run.HasOverflowed && !hasUserCode)
        {
            run.Clear();
            ExamineOnce(value, flaw, run);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExamineOnce(T value, Flaw? flaw, Run run)
    {
        if (compiled is { } hot && flaw is null)
        {
            run.IsHot = true;
            hot(value, run);
        }
        else
        {
            Interpret(value, flaw, run);
        }
    }

    private void Interpret(T value, Flaw? flaw, Run run)
    {
        Begin(value, flaw, run);
        if (flaw is null)
        {
            root.Examine(value, run);
        }
        else
        {
            PartialWalker.Walk(root, flaw, run);
        }

        Warm(run);
    }

    private async ValueTask<Findings?> AwaitRules(Candidate<T> candidate, Run run)
    {
        Begin(candidate.Value, candidate.Flaw, run);
        run.SearchDescent = PlainDescent.On;
        run.Places = candidate.Places;
        var work = candidate.Flaw is null
            ? root.ExamineAsync(candidate.Value, run)
            : PartialWalker.WalkAsync(root, candidate.Flaw, run);
        await work.ConfigureAwait(false);
        Warm(run);
        candidate.AddRemarks(run);
        return Finish(candidate.Value, candidate.Flaw, run);
    }

    private void Begin(T value, Flaw? flaw, Run run)
    {
        // Compiled code takes it that its value is not null.
        run.IsHot = IsHot && (flaw is not null || !NullTest<T>.Shared.IsNull(value));
        run.Work = 0;
    }

    /// <summary>Threads that race here lose a count or compile twice, and neither does harm.</summary>
    private void Warm(Run run)
    {
        if (calls < CallsBeforeCompiling && (calls += 1 + (run.Work / ItemsPerCall)) >= CallsBeforeCompiling)
        {
            Compile();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Findings? Finish(T value, Flaw? flaw, Run run)
    {
        var findings = run.Count == 0 && !run.HasOverflowed ? null : Write(value, flaw, run);
        run.Return();
        return findings;
    }

    private Findings Write(T value, Flaw? flaw, Run run)
    {
        secrets?.End(0, flaw ?? (object?)value, run);

        // Input that lacks a value gives no entity, whatever was chosen.
        var sieve = selection is null
            ? null
            : new Sieve(selection, keepsMissing: flaw is not null || run.HasSkippedChosen);
        return ReportWriter.Write(run, typeof(T), sieve);
    }
}
