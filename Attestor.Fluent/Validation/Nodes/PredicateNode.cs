using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A synchronous function of the user's.</summary>
internal sealed class PredicateNode<T>(PredicateLeaf<T> leaf) : Node<T>
{
    private readonly Test<T> test = (Test<T>)leaf.Test;

    public override bool IsBoolean => leaf.Given is Func<T, bool> || leaf.TakesOperands;

    public override void Check(T value, Run run)
    {
        if (run.Incomplete is null || !run.Withholds(leaf.Members?.Reads ?? default, value))
        {
            run.Report(test(value, run.Options), leaf, value);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) =>
        emit.UnlessIncomplete(this, value, () => leaf.Given switch
        {
            _ when leaf.TakesOperands => emit.FailUnless<T>(emit.ReadByUser(leaf.Operands[0], value), leaf, value),
            Func<T, bool> passes => emit.FailUnless<T>(emit.CallUser(passes, value), leaf, value),
            Func<T, Verdict> judge => emit.Report<T>(emit.CallUser(judge, value), leaf, value),
            _ => emit.Report<T>(emit.CallUser(test, value, emit.Options), leaf, value),
        });

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.Predicate(leaf);
}
