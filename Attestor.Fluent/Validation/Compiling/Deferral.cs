using System.Linq.Expressions;

namespace Attestor.Fluent.Validation.Compiling;

/// <summary>
/// A branch of a choice, compiled so that each failure only sets a flag. Most choices pass, and then nothing has been
/// logged that would have to be taken back.
/// </summary>
internal sealed class Deferral(ParameterExpression hasFailed)
{
    private readonly List<(ParameterExpression Flag, Expression Log)> failures = [];

    /// <summary>The branch's checks.</summary>
    public Expression Body { private get; set; } = Code.Nothing;

    /// <summary>Whether the checks call anything that must not be called twice.</summary>
    public bool RunsUserCode { get; set; }

    public Expression HasFailed => hasFailed;

    /// <summary>Runs the checks.</summary>
    public Expression Run => Code.Block(
    [
        Expression.Assign(hasFailed, Code.False),
        .. failures.Select(failure => Expression.Assign(failure.Flag, Code.False)),
        Body,
    ]);

    /// <summary>Logs the failures that <see cref="Run"/> has noted.</summary>
    public Expression Log => Code.Block(failures.Select(failure => Expression.IfThen(failure.Flag, failure.Log)));

    /// <summary>Keeps the logging of a failure for later, and gives the code that notes it.</summary>
    public Expression Defer(Expression log, ParameterExpression flag)
    {
        failures.Add((flag, log));
        return Code.Block(Expression.Assign(flag, Code.True), Expression.Assign(hasFailed, Code.True));
    }
}
