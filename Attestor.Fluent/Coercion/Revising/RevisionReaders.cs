using System.Collections.Concurrent;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>The readers of one schema that take a <see cref="Revision"/> wherever an entity may stand.</summary>
internal sealed class RevisionReaders(SchemaDescriptor schema)
{
    private readonly ConcurrentDictionary<EntityShape, EntityReader> entities = new(EntityShape.ByOrigin);

    public ValueReaders Ordinary { get; } = new();

    public EntityShape Root { get; } = EntityShape.Of(schema);

    public EntityReader ForEntity(EntityShape shape) => entities.GetOrAdd(shape, made => new(made, Ordinary));

    /// <summary>Null for a type that holds no entities.</summary>
    public ValueReader? For(TypeShape shape, Nesting nesting, string place)
    {
        if (WireShapes.EntityOf(shape, nesting) is { } entity)
        {
            return new RevisionReader(entity, this);
        }

        if (shape.Item is null || For(shape.Item, nesting.Items, place) is not { } items)
        {
            return null;
        }

        return shape.KeyShape is not { } key ? new ListReader(shape, items, place)
            : Scalars.For(key) is { } keys ? new DictionaryReader(shape, keys, items, place)
            : null;
    }
}
