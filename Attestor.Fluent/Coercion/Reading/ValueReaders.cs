using System.Collections.Concurrent;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Picks the reader for a type, and keeps those of entities so that a recursive schema comes back to its own.</summary>
internal sealed class ValueReaders
{
    private readonly ConcurrentDictionary<EntityShape, ValueReader> entities = new(EntityShape.ByOrigin);

    public ValueReader For(EntityShape shape) =>
        entities.GetOrAdd(shape, made => made.Cases.IsEmpty ? new EntityReader(made, this) : new CaseReader(made, this));

    /// <param name="shape">The type to read.</param>
    /// <param name="nesting">The schemas that its values follow.</param>
    /// <param name="place">The member, for the messages of mistakes.</param>
    public ValueReader For(TypeShape shape, Nesting nesting, string place)
    {
        var type = shape.Underlying;
        return Scalars.Declared(shape) is { } declared ? ForSingle(declared, type)
            : WireShapes.EntityOf(shape, nesting) is { } entity ? ForEntity(entity, shape)
            : type == typeof(object) ? new AnyReader(place)
            : JsonTreeReader.Reads(type) ? new JsonTreeReader(type)
            : Scalars.For(shape.Type) is { } scalar ? ForSingle(scalar, type)
            : shape.Item is null ? new NoSchemaReader(type, place)
            : shape.KeyShape is not { } key ? ForList(shape, nesting, place)
            : Scalars.For(key) is { } keys
                ? new DictionaryReader(shape, keys, For(shape.Item, nesting.Items, place), place)
            : new NoSchemaReader(type, place);
    }

    private static ScalarReader ForSingle(Scalar scalar, Type type) =>
        scalar is EnumScalar && FlagsReader.Reads(type)
            ? new FlagsReader(scalar, type)
            : new ScalarReader(scalar, type);

    private ValueReader ForEntity(EntityShape entity, TypeShape shape) =>
        entity.Schema.Parts.IsInferred && Scalars.For(shape.Type) is { } scalar
            ? new ParsableEntityReader(For(entity), ForSingle(scalar, shape.Underlying))
            : For(entity);

    private ValueReader ForList(TypeShape shape, Nesting nesting, string place)
    {
        var list = new ListReader(shape, For(shape.Item!, nesting.Items, place), place);
        return WireShapes.SeparatorOf(shape) is { } separator ? new SplitReader(list, separator) : list;
    }
}
