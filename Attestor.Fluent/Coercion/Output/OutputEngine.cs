using System.Collections;
using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>Writes the entities of one schema out: through their readers, and down into nested schemas and collections.</summary>
internal sealed class OutputEngine(SchemaDescriptor schema)
{
    private readonly EntityShape root = EntityShape.Of(schema);
    private readonly ConcurrentDictionary<AttributeDescriptor, Layout> layouts = new();
    private readonly ConcurrentDictionary<SchemaDescriptor, EntityShape> described = new();
    private readonly ConcurrentDictionary<Type, Scalar?> scalars = new();

    /// <summary>The value as the attribute's reader shows it.</summary>
    public static object? Read(AttributeDescriptor attribute, object entity)
    {
        var stored = attribute.StoredIn(entity);
        stored = Nulls.IsNull(stored) ? null : stored;
        return attribute.Reader is { } reader && (stored is not null || attribute.IsStrict)
            ? reader.Apply(entity, stored ?? Nulls.DefaultOf(reader.From))
            : stored;
    }

    public AttributeDescriptor? Find(object entity, string memberName) =>
        (root.CaseOf(entity) ?? root).Attributes.FirstOrDefault(attribute => attribute.MemberName == memberName);

    public IReadOnlyDictionary<string, object?> Attributes(object entity) => Members(entity, root, (_, value) => value);

    public IReadOnlyDictionary<string, object?> Serialize(object entity, AttestOptions options, bool forJson = false) =>
        Entity(entity, root, new Trail(entity, options, forJson));

    public Scalar? ScalarOf(Type type) => scalars.GetOrAdd(type, Scalars.For);

    private static ReadOnlyDictionary<string, object?> Members(object entity, EntityShape shape, Func<AttributeDescriptor, object?, object?> convert)
    {
        OrderedDictionary<string, object?> members = [];
        if (!shape.Cases.IsEmpty)
        {
            shape = shape.CaseOf(entity) ?? throw new SchemaException(
                $"The schema of {TypeNames.Of(shape.Type)} has no Case for {TypeNames.Of(entity.GetType())}, so it cannot be written out. Add one.");
            foreach (var tag in shape.Tags)
            {
                members[tag.Key] = tag.Value;
            }
        }

        foreach (var attribute in shape.Attributes)
        {
            if (!attribute.IsWriteOnly && !shape.IsTag(attribute))
            {
                members[attribute.Name] = convert(attribute, Read(attribute, entity));
            }
        }

        return new(members);
    }

    private ReadOnlyDictionary<string, object?> Entity(object entity, EntityShape shape, Trail trail)
    {
        trail.Enter(entity, isEntity: true);
        var members = Members(entity, shape, (attribute, value) =>
            Part(LogScope.Of(attribute), value, layouts.GetOrAdd(attribute, Layout.Of), trail));
        trail.Leave(entity, isEntity: true);
        return members;
    }

    private object? Part(LogScope scope, object? value, Layout layout, Trail trail)
    {
        trail.Steps.Add(scope);
        var written = Nulls.IsNull(value) ? null : Value(value, layout, trail);
        trail.Steps.RemoveAt(trail.Steps.Count - 1);
        return written;
    }

    private object Value(object value, Layout layout, Trail trail)
    {
        if ((layout.Entity ?? (value is IDescribed own ? described.GetOrAdd(own.Descriptor, EntityShape.Of) : null)) is { } shape)
        {
            return Entity(value, shape, trail);
        }

        if (JsonTreeReader.Reads(value.GetType()))
        {
            return value;
        }

        if ((ScalarOf(value.GetType()) ?? ScalarOf(layout.Type)) is { } scalar)
        {
            return trail.IsForJson ? new JsonOutput.Leaf(scalar, value, layout.Place) : value;
        }

        if (value is not IEnumerable items)
        {
            return trail.IsForJson ? throw NoSchemaReader.Mistake(value.GetType(), layout.Place, "written as JSON") : value;
        }

        trail.Enter(value, isEntity: false);
        object written = Collections.IsDictionary(value) ? Entries(items, layout, trail)
            : items.Cast<object?>().Select(
                (item, i) => Part(LogScope.Item(i), item, layout.Items, trail)).ToList().AsReadOnly();
        trail.Leave(value, isEntity: false);
        return written;
    }

    private ReadOnlyDictionary<string, object?> Entries(IEnumerable dictionary, Layout layout, Trail trail)
    {
        OrderedDictionary<string, object?> entries = [];
        foreach (var (key, value) in Collections.Entries(dictionary))
        {
            var name = NameOf(key, layout.Place);
            entries[name] = Part(LogScope.Entry(name), value, layout.Items, trail);
        }

        return new(entries);
    }

    private string NameOf(object key, string place)
    {
        try
        {
            return (ScalarOf(key.GetType()) ?? throw NoSchemaReader.Mistake(key.GetType(), place, "written as a key")).ToText(key);
        }
        catch (ArgumentException)
        {
            throw JsonOutput.NoForm(place);
        }
    }

    /// <summary>What the schemas say about the values at one place.</summary>
    private sealed class Layout(TypeShape shape, Nesting nesting, AttributeDescriptor attribute)
    {
        public Type Type => shape.Underlying;

        public EntityShape? Entity { get; } = WireShapes.EntityOf(shape, nesting);

        public Layout Items => field ??= new(shape.Item ?? TypeShape.Of(typeof(object)), nesting.Items, attribute);

        public string Place { get; } = TypeNames.Of(attribute.Owner, attribute.MemberName);

        public static Layout Of(AttributeDescriptor attribute) => new(TypeShape.Of(attribute.OutputType), attribute.Nesting, attribute);
    }
}
