namespace Attestor.Fluent.Descriptors;

/// <summary>What a step adds to a schema only when the chain is finished, because later steps outrank it.</summary>
internal abstract class Completion
{
    /// <summary>The parts, with all that was left to add.</summary>
    public virtual SchemaParts Apply(SchemaParts parts) => parts;

    /// <summary>Hears of each schema that is made of the completed parts, so that they can lead back to it.</summary>
    public virtual void OnBuilt(SchemaDescriptor schema)
    {
    }
}
