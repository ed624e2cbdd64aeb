using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What runs on each item of a collection.</summary>
internal sealed class ItemPolicy(
    Node node, NullCheck? whenNull, Gathering? gathering, PathSegment? only, bool takesNull)
{
    public readonly Node Node = node;

    /// <summary>What the policy says about a null item, unless it takes those itself.</summary>
    public readonly NullCheck? WhenNull = whenNull;

    /// <summary>What gathers the failures of each item, if there is a key.</summary>
    public readonly Gathering? Gathering = gathering;

    /// <summary>The one item that a call has chosen; null for all.</summary>
    public readonly PathSegment? Only = only;

    /// <summary>Whether the policy is asked about null.</summary>
    public readonly bool TakesNull = takesNull;
}
