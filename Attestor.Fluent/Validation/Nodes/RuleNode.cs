using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A <see cref="Rule{T}"/>, built in or the user's own.</summary>
internal sealed class RuleNode<T>(RuleLeaf<T> leaf) : Node<T>
{
    private readonly Rule<T> rule = leaf.Typed;

    public override bool IsBoolean => rule.IsPure;

    /// <summary>Emits the test of a pure rule, with its settings as constants if it can give them.</summary>
    public static Expression EmitTest(Rule<T> rule, ParameterExpression value)
    {
        if (rule.StaticTest is not { } test)
        {
            return Code.Call(rule.Test, value);
        }

        var types = test.Method.Method.GetParameters()[1..].Select(parameter => parameter.ParameterType);
        return Code.Call(test.Method, [value, .. test.Settings.Zip(types, Expression.Constant)]);
    }

    public override void Check(T value, Run run)
    {
        if (run.Incomplete is not null && !rule.IsPure && run.Withholds(value))
        {
            return;
        }

        var verdict = rule.Check(value, run.Options);
        if (!verdict.IsSilent)
        {
            run.Report(verdict, leaf, value);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) => rule.IsPure
        ? Code.Unless(EmitTest(rule, value), emit.Fail(Code.Invoke(Check, value, emit.Run)))
        : emit.UnlessIncomplete(
            this, value, () => emit.Report<T>(emit.CallUser(rule.Check, value, emit.Options), leaf, value));

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.Rule(leaf, rule.Failed);
}
