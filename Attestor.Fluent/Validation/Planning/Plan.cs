using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Fusion;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>The rules of one policy in one context, and the ways to run them.</summary>
internal sealed class Plan<T>(Node<T> root, bool isAsync)
{
    /// <summary>Fusing takes milliseconds and saves a fraction of a microsecond a call, so it waits for a plan that is in steady use.</summary>
    private const int CallsBeforeFusing = 2_000;

    private Fused<T>? fused;
    private int calls = isAsync || !RuntimeFeature.IsDynamicCodeCompiled ? CallsBeforeFusing : 0;

    public bool IsFused => fused is not null;

    /// <summary>Null if there is nothing to report.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Findings? Validate(T value, AttestOptions options)
    {
        Answers answers = default;
        return Remaining(value, options, ref answers) is { } node ? Finish(Interpret(node, value, options, options.StopAtFirstFailure, answers)) : null;
    }

    public bool IsValid(T value, AttestOptions options)
    {
        Answers answers = default;
        if (Remaining(value, options, ref answers) is not { } node)
        {
            return true;
        }

        var run = Interpret(node, value, options, stopAtFirst: true, answers);
        var isValid = run.IsValid;
        run.Return();
        return isValid;
    }

    /// <summary>Validates what was read from input, and reports that together with what could not be read.</summary>
    public Findings? Validate(Candidate<T> candidate, AttestOptions options)
    {
        if (candidate.IsClean)
        {
            return Validate(candidate.Value, options);
        }

        var run = Run.Rent(options, options.StopAtFirstFailure);
        Node.Complete(ExamineAsync(candidate, run));
        candidate.AddRemarks(run);
        return Finish(run);
    }

    public async ValueTask<Findings?> ValidateAsync(Candidate<T> candidate, AttestOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!isAsync)
        {
            return Validate(candidate, options);
        }

        var run = Run.Create(options, cancellation);
        await ExamineAsync(candidate, run).ConfigureAwait(false);
        candidate.AddRemarks(run);
        return Finish(run);
    }

    /// <exception cref="SchemaException">A rule of this plan is asynchronous.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan<T> Synchronous() => isAsync ? throw RefuseSynchronous() : this;

    /// <summary>Derives the fused tier now. It makes no difference but to speed.</summary>
    public void Fuse()
    {
        calls = CallsBeforeFusing;
        fused = isAsync ? null : Fuser.Fuse(root);
    }

    private static Run Interpret(Node<T> node, T value, AttestOptions options, bool stopAtFirst, Answers answers)
    {
        var run = Run.Rent(options, stopAtFirst);
        run.Answers = answers;
        node.Examine(value, run);
        return run;
    }

    private static Findings? Finish(Run run)
    {
        var findings = run.Count == 0 && !run.HasOverflowed ? null : ReportWriter.Write(run, typeof(T));
        run.Return();
        return findings;
    }

    private static SchemaException RefuseSynchronous() => new(
        $"The rules of {TypeNames.Of(typeof(T))} include an asynchronous one in this context, so this call cannot run them. "
        + "Use its Async form, or keep that rule out of the context with Only or Except.");

    /// <summary>What is left to interpret: everything, unless the fused predicate vouches for its share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node<T>? Remaining(T value, AttestOptions options, ref Answers answers)
    {
        if (fused is { } hot)
        {
            return hot.Remaining(value, options, ref answers);
        }

        // Threads that race here lose a count or fuse twice, and neither does harm.
        if (calls < CallsBeforeFusing && ++calls == CallsBeforeFusing)
        {
            Fuse();
        }

        return root;
    }

    private ValueTask ExamineAsync(Candidate<T> candidate, Run run) =>
        candidate.Flaw is { } flaw ? root.SalvageAllAsync(flaw, run) : root.ExamineAsync(candidate.Value, run);
}
