namespace Attestor.Fluent.Descriptors;

/// <summary>The attributes of one entity type on the wire: those of all the schemas that a value follows, and of a subtype's base.</summary>
internal sealed class EntityShape
{
    private readonly ImmutableArray<SchemaDescriptor> schemas;
    private readonly EntityShape? parent;

    private EntityShape(
        Type type, ImmutableArray<SchemaDescriptor> schemas, ImmutableArray<AttributeDescriptor> attributes, EntityShape? parent, string? tag)
    {
        (this.schemas, this.parent) = (schemas, parent);
        Type = type;
        Attributes = attributes;
        Tag = tag;
        Discriminator = parent?.Discriminator ?? schemas.Select(schema => schema.Discriminator).FirstOrDefault(name => name is not null);
        Cases = parent is not null ? [] :
        [
            .. schemas.SelectMany(schema => schema.Parts.Cases)
                .Where(choice => type.IsAssignableFrom(choice.Schema.ValueType))
                .DistinctBy(choice => choice.Tag)
                .Select(choice => new EntityShape(
                    choice.Schema.ValueType, [choice.Schema], Merge(attributes, choice.Schema.Attributes, laterWins: true), this, choice.Tag)),
        ];
    }

    public Type Type { get; }

    /// <summary>The first of the schemas.</summary>
    public SchemaDescriptor Schema => schemas[0];

    public ImmutableArray<AttributeDescriptor> Attributes { get; }

    public string? Discriminator { get; }

    /// <summary>The discriminator's value, if this is one of the cases of another shape.</summary>
    public string? Tag { get; }

    public ImmutableArray<EntityShape> Cases { get; }

    /// <summary>Compares shapes by what they were made from, so that a recursive schema closes its loop.</summary>
    public static IEqualityComparer<EntityShape> ByOrigin { get; } = EqualityComparer<EntityShape>.Create(
        (a, b) => a!.Type == b!.Type && a.Tag == b.Tag && a.schemas.SequenceEqual(b.schemas)
            && (a.parent is null || a.parent.schemas.SequenceEqual(b.parent!.schemas)),
        shape => HashCode.Combine(shape.Type, shape.schemas[0]));

    public static EntityShape Of(SchemaDescriptor schema) => new(schema.ValueType, [schema], schema.Attributes, null, null);

    /// <summary>The shape of a value that is declared as <paramref name="type"/>; null if it follows no schema.</summary>
    public static EntityShape? Of(Type type, Nesting nesting)
    {
        var schemas = nesting.Schemas.RemoveAll(schema => !schema.ValueType.IsAssignableFrom(type));
        var attributes = schemas.Select(schema => schema.Attributes);
        return schemas.IsEmpty ? null : new(type, schemas, attributes.Aggregate((a, b) => Merge(a, b, laterWins: false)), null, null);
    }

    /// <summary>The case of the most derived type that the entity has; null if there is none.</summary>
    public EntityShape? CaseOf(object entity)
    {
        EntityShape? best = null;
        foreach (var choice in Cases)
        {
            if (choice.Type.IsInstanceOfType(entity) && (best is null || (choice.Type != best.Type && best.Type.IsAssignableFrom(choice.Type))))
            {
                best = choice;
            }
        }

        return best;
    }

    private static ImmutableArray<AttributeDescriptor> Merge(
        ImmutableArray<AttributeDescriptor> earlier, ImmutableArray<AttributeDescriptor> later, bool laterWins)
    {
        foreach (var attribute in later)
        {
            if (earlier.FirstOrDefault(other => other.MemberName == attribute.MemberName) is not { } known)
            {
                earlier = earlier.Add(attribute);
                continue;
            }

            var (winner, loser) = laterWins ? (attribute, known) : (known, attribute);
            var name = winner.Settings.Name is null && loser.Settings.Name is not null ? loser.Name : winner.Name;
            earlier = earlier.Replace(known, winner.With(winner.Settings.After(loser.Settings), name, known.Rules.AddRange(attribute.Rules)));
        }

        return earlier;
    }
}
