using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Entities;

/// <summary>What the schema of every <see cref="Entity"/> starts with.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class EntitySeedAttribute : SchemaSeedAttribute
{
    // One instance for all schemas, so that a schema that includes another sees the rule as a repeat.
    private static readonly RuleDescriptor EachIsWellFormed = new(
        nameof(Entity.Uuids), new EachDescriptor<ImmutableArray<Uuid>, Uuid>(UuidRule.WellFormed.Descriptor), RuleRole.Follow, Modifiers.None);

    // Absent and null become an empty list, on which the entity keeps the UUID that it was born with.
    private static readonly AttributeSettings Settings = new()
    {
        Traits = AttributeTraits.CreateOnly | AttributeTraits.Strict,
        Writer = new(typeof(Uuid[]), typeof(ImmutableArray<Uuid>), static (_, given) => ImmutableArray.Create((Uuid[]?)given)),
    };

    public override SchemaParts Seed<T>()
    {
        var uuids = AttributeDescriptor<T, ImmutableArray<Uuid>>.Of(typeof(Entity).GetProperty(nameof(Entity.Uuids))!);
        var parts = SchemaParts.Empty.With(uuids.With(Settings));
        return parts with { Steps = parts.Steps.Add(EachIsWellFormed) };
    }
}
