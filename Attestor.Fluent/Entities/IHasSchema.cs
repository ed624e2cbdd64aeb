using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Entities;

namespace Attestor.Fluent;

/// <summary>
/// A type that knows its schema. It gets <c>Validate</c>, <c>ValidateOrThrow</c>, <c>Attributes</c> and <c>Serialize</c> as its own
/// methods, and output goes down into it even where no schema is followed. A derived type may have a schema of its own.
/// </summary>
/// <typeparam name="TSelf">The type itself.</typeparam>
public interface IHasSchema<[DynamicallyAccessedMembers(Members.Needed)] TSelf> : IHasSchema
    where TSelf : IHasSchema<TSelf>
{
    /// <summary>The schema. Build it once, in an initializer.</summary>
    static abstract EntitySchema<TSelf> Schema { get; }

    internal SchemaDescriptor OwnDescriptor => OwnSchemas.Of<TSelf>().Descriptor;
}

/// <summary>What every <see cref="IHasSchema{TSelf}"/> has in common. Implement that one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasSchema : IDescribed
{
    // In the generic interface this would not compile for a type that has a schema and derives from another that has one.
    SchemaDescriptor IDescribed.Descriptor => OwnSchemas.Nearest(this);
}
