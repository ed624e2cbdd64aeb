using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>A policy that a value must pass.</summary>
/// <param name="Policy">The policy.</param>
/// <param name="Context">The context that it runs in.</param>
/// <param name="Key">The key that a rule around it gives its violations.</param>
/// <param name="Obstacle">Why it cannot be expressed; null if nothing is known against that.</param>
internal sealed record Demand(PolicyDescriptor Policy, ContextSet Context, string? Key = null, string? Obstacle = null)
{
    public string Name => Key ?? Policy.Name ?? Policy.Kind.ToString().ToLowerInvariant();

    public bool RejectsNull => Obstacle is null && Policy.Rule is { RejectsNull: true };

    /// <summary>Whether it is about the attributes or the type of an entity, and so belongs in the entity's definition.</summary>
    public bool IsStructural => Policy.Kind is PolicyKind.Schema or PolicyKind.Subtype;

    /// <summary>The demand that its only child makes.</summary>
    public Demand Child => this with { Policy = Policy.Children[0] };

    public Demand Blocked(string? obstacle) => this with { Obstacle = Obstacle ?? obstacle };
}

/// <summary>The demands on one value, with the schemas among them taken apart.</summary>
/// <param name="Own">Those on the value itself.</param>
/// <param name="ByMember">Those on its attributes, by C# name.</param>
/// <param name="Checked">The attributes in which a null that is not allowed is sure to be found.</param>
internal sealed record SortedDemands(List<Demand> Own, ILookup<string, Demand> ByMember, List<AttributeDescriptor> Checked);
