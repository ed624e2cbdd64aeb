namespace Attestor.Fluent.Descriptors;

/// <summary>An object that knows its own schema, by which output writes it even where no schema is followed. Implement <c>IHasSchema&lt;T&gt;</c> to have it.</summary>
public interface IDescribed
{
    internal SchemaDescriptor Descriptor { get; }
}
