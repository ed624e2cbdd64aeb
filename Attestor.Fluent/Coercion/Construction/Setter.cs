using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Puts the value of a cell into an entity that exists.</summary>
internal abstract class Setter
{
    /// <summary>Whether it is only for an entity that is still being made.</summary>
    public abstract bool IsInitOnly { get; }

    /// <summary>Whether it may change more than one field of the entity.</summary>
    public abstract bool HasCode { get; }

    /// <summary>Null if the attribute cannot be set.</summary>
    /// <param name="type">The entity type.</param>
    /// <param name="attribute">The attribute.</param>
    /// <param name="isConstructed">Whether the constructor takes it, so that a collection is its own business.</param>
    public static Setter? For(Type type, AttributeDescriptor attribute, bool isConstructed) =>
        Members.Writable(type, attribute.Member) is { } member ? new MemberSetter(member, attribute.ValueType)
        : !isConstructed && !attribute.IsReadOnly && CollectionFiller.IsFillable(attribute.ValueType)
            ? new CollectionFiller(attribute)
        : null;

    public abstract void Set(object entity, ref Cell cell);
}
