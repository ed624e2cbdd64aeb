using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Puts what a followed policy refuses under the key that it was followed with.</summary>
internal sealed class Gathering(Failure failure, PolicyDescriptor policy)
{
    public static void Begin(Run run) => run.BeginGathering();

    public void End<T>(T value, Run run) => run.EndGathering(failure, policy, value);

    public Expression Emit<T>(ParameterExpression value, Emitter emit, Func<Expression> body) => emit.Region(() =>
        Code.Block(Code.Call(Begin, emit.Run), emit.Isolated(body), Code.Call(End<T>, value, emit.Run)));
}
