using System.Collections;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Where in a request the attributes of a schema lie.</summary>
internal sealed class Layout
{
    /// <param name="schema">The schema of the entity, or of the items of a list.</param>
    /// <param name="isList">Whether the body is a list. Its items are nested, so they have no sources.</param>
    public Layout(SchemaDescriptor schema, bool isList)
    {
        Schema = schema;
        IsList = isList;
        Attributes = isList ? [] : [.. AttributesOf(schema).DistinctBy(attribute => attribute.Name)];
        Sources = isList ? ImmutableDictionary<string, Source>.Empty : AttributesOf(schema)
            .Where(attribute => attribute.GetMetadata<Source>() is not null)
            .DistinctBy(attribute => attribute.Name)
            .ToImmutableDictionary(attribute => attribute.Name, attribute => attribute.GetMetadata<Source>()!);
        HasFiles = schema.Schemas().SelectMany(nested => nested.Attributes).Any(Files.AreTakenBy);
        HasMainPart = Sources.IsEmpty
            || schema.Discriminator is not null
            || Attributes.Any(attribute => !attribute.IsReadOnly && !Sources.ContainsKey(attribute.Name));
    }

    public SchemaDescriptor Schema { get; }

    public bool IsList { get; }

    /// <summary>Those of the entity and of all its cases.</summary>
    public ImmutableArray<AttributeDescriptor> Attributes { get; }

    /// <summary>The sources that attributes declare, by the attributes' names.</summary>
    public ImmutableDictionary<string, Source> Sources { get; }

    /// <summary>Whether an attribute takes a file, at any depth.</summary>
    public bool HasFiles { get; }

    /// <summary>False if the declared sources leave nothing to read from the body.</summary>
    public bool HasMainPart { get; }

    public static bool TakesItems(AttributeDescriptor attribute) =>
        (Nullable.GetUnderlyingType(attribute.InputType) ?? attribute.InputType) is var type
        && type.IsAssignableTo(typeof(IEnumerable))
        && type != typeof(string)
        && type != typeof(byte[]);

    public AttributeDescriptor? Find(string? name) => Attributes.FirstOrDefault(attribute => attribute.Name == name);

    private static IEnumerable<AttributeDescriptor> AttributesOf(SchemaDescriptor schema) =>
        schema.Attributes.Concat(schema.Subtypes().SelectMany(AttributesOf));
}
