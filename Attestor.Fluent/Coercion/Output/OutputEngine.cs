using System.Collections.Concurrent;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Output.Forms;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>Writes the entities of one schema out, and keeps their forms for recursion to come back to.</summary>
internal sealed class OutputEngine(SchemaDescriptor schema)
{
    private readonly EntityShape root = EntityShape.Of(schema);
    private readonly ConcurrentDictionary<EntityShape, EntityForm> entities = new(EntityShape.ByOrigin);
    private readonly ConcurrentDictionary<Type, Scalar?> scalars = new();
    private FormsByType roots = new();

    public AttributeDescriptor? Find(object entity, string memberName) =>
        (root.CaseOf(entity) ?? root).Attributes.FirstOrDefault(attribute => attribute.MemberName == memberName);

    public IReadOnlyDictionary<string, object?> Attributes(object entity) => RootOf(entity).Attributes(entity);

    public IReadOnlyDictionary<string, object?> Serialize(object entity, Trail trail) =>
        RootOf(entity).Serialize(entity, trail, default);

    public void Write(Utf8JsonWriter json, object entity, Trail trail) =>
        RootOf(entity).Write(json, entity, trail, default);

    public Scalar? ScalarOf(Type type) => scalars.GetOrAdd(type, Scalars.For);

    /// <summary>The form of the shape, or of the case that the entity belongs to.</summary>
    public EntityForm FormOf(EntityShape shape, object entity)
    {
        var chosen = shape.CaseOf(entity) is { } own ? own : shape.Cases.IsEmpty ? shape : throw new SchemaException(
            $"The schema of {TypeNames.Of(shape.Type)} has no Case for {TypeNames.Of(entity.GetType())}, "
            + "so it cannot be written out. Add one.");
        return !chosen.Type.IsInstanceOfType(entity)
            ? throw new InvalidCastException($"A {TypeNames.Of(entity.GetType())} is no {TypeNames.Of(chosen.Type)}.")
            : entities.GetOrAdd(chosen, static (made, engine) => new(made, engine), this);
    }

    private EntityForm RootOf(object entity) =>
        (EntityForm)(roots.Find(entity) ?? roots.Add(entity, FormOf(root, entity)));
}
