using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// Gives the log a value whose policy has sensitive attributes, so that the report can mask copies of them.
/// </summary>
internal sealed class SecretScope(PolicyDescriptor policy)
{
    // Lazy policies can only be looked into once they are in use, and most calls never need to know.
    private bool? isNeeded;

    public bool IsNeeded => isNeeded ??= policy.HasSensitive;

    /// <summary>Says that what was logged since <paramref name="start"/> is about this value, or this flaw.</summary>
    public void End<T>(int start, T value, Run run)
    {
        if (run.Count > start && IsNeeded)
        {
            run.WithinSecrets(start, policy, Slot.Of(value));
        }
    }

    public Expression Emit<T>(ParameterExpression value, Emitter emit, Func<Expression> body) => IsNeeded
        ? emit.Within(new() { After = start => Code.Invoke(End<T>, start, value, emit.Run) }, body)
        : body();
}
