namespace Attestor.Fluent.Descriptors;

/// <summary>On a base class: what the schema of every type that derives from it starts with.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal abstract class SchemaSeedAttribute : Attribute
{
    /// <summary>The first attributes and rules of a schema of <typeparamref name="T"/>.</summary>
    public abstract SchemaParts Seed<T>();
}
