using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Passes every value.</summary>
internal sealed partial class EmptyNode<T>() : Node<T>(dissects: false)
{
    public override Doubts Screen(T value, int room) => Doubts.None;

    public override void Check(T value, Run run)
    {
    }
}
