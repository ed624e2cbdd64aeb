using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>The way from the root to the value being written, which catches an object that contains itself or lies too deep.</summary>
internal sealed class Trail(object root, AttestOptions options, bool isForJson)
{
    private readonly HashSet<object> open = new(ReferenceEqualityComparer.Instance);
    private int depth;

    public bool IsForJson => isForJson;

    public List<LogScope> Steps { get; } = [];

    /// <exception cref="InvalidException">The value is being written already, or lies beyond the limit.</exception>
    public void Enter(object value, bool isEntity)
    {
        depth += isEntity ? 1 : 0;
        var failure = !open.Add(value) ? Failure.Unfinished("cycle")
            : depth > options.MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Failure.TooDeep(options)
            : null;
        if (failure is not null)
        {
            var run = Run.Create(options, default);
            run.Fail(failure);
            foreach (var step in Enumerable.Reverse(Steps))
            {
                run.Within(0, step);
            }

            throw new InvalidException(root, ReportWriter.Write(run, root.GetType()).Violations);
        }
    }

    public void Leave(object value, bool isEntity)
    {
        depth -= isEntity ? 1 : 0;
        open.Remove(value);
    }
}
