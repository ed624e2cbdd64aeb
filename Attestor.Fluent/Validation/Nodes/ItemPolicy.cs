using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What runs on each item of a collection.</summary>
/// <param name="Node">The policy.</param>
/// <param name="WhenNull">What it says about a null item, unless it takes those itself.</param>
/// <param name="Gathering">What gathers the failures of each item, if there is a key.</param>
/// <param name="Only">The one item that a call has chosen; null for all.</param>
/// <param name="TakesNull">Whether the policy is asked about null.</param>
internal sealed record ItemPolicy(
    Node Node, NullCheck? WhenNull, Gathering? Gathering, PathSegment? Only, bool TakesNull);
