using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Fusion;

/// <summary>Has the interpreter explain a value that the fused predicate refused, and spares it the search for missing parts.</summary>
internal sealed class Explainer<T>(Node<T> root, Func<T, bool> isWhole) : Node<T>(root.Dissects)
{
    public override void Check(T value, Run run) => root.Check(value, run);

    public override void Examine(T value, Run run)
    {
        if (isWhole(value))
        {
            root.Check(value, run);
        }
        else
        {
            root.Examine(value, run);
        }
    }
}
