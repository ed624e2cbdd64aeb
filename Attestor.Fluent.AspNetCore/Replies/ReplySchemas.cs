using System.Collections.Concurrent;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.Replies;

/// <summary>A registered schema, with the options that it writes by.</summary>
internal sealed record ReplySchema(SchemaDescriptor Descriptor, AttestOptions Options)
{
    public Type Type => Descriptor.ValueType;

    /// <summary>Whether it writes a member of the values of a type.</summary>
    public bool Shows(Type type, string? member)
    {
        var declared = SchemasOf(Descriptor, type)
            .SelectMany(schema => schema.Attributes)
            .Where(attribute => attribute.Member.Name == member)
            .ToList();
        return declared.Count > 0 && !declared.Exists(attribute => attribute.IsWriteOnly);
    }

    private static IEnumerable<SchemaDescriptor> SchemasOf(SchemaDescriptor schema, Type type) => schema.Subtypes()
        .Where(subtype => subtype.ValueType.IsAssignableFrom(type))
        .SelectMany(subtype => SchemasOf(subtype, type))
        .Prepend(schema);
}

/// <summary>Finds the schema that writes the values of a type in a reply.</summary>
internal sealed class ReplySchemas(IServiceProvider services)
{
    private readonly ConcurrentDictionary<Type, ReplySchema?> chosen = new();

    private ReplySchema[] All => field ??= services.InScope(scope => Of(scope.GetRequiredService<SchemaRegistry>()));

    /// <summary>
    /// The outermost schema that has the type among its cases, as only that writes every discriminator; else that of
    /// the type or of its nearest base, which covers a proxy. Null if there is none.
    /// </summary>
    public ReplySchema? For(Type type) => chosen.GetOrAdd(type, static (type, self) => self.Choose(type), this);

    public bool HasSubtypeOf(Type type) =>
        Array.Exists(All, schema => schema.Type != type && schema.Type.IsAssignableTo(type));

    private static ReplySchema[] Of(SchemaRegistry registry) =>
    [
        .. registry.Types
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => new ReplySchema(
                registry.DescriptorOf(type), registry.OptionsFor(type) with { Services = null, Localizer = null }))

            // A schema that has only rules says nothing about the form of its values.
            .Where(schema => !schema.Descriptor.Attributes.IsEmpty || !schema.Descriptor.Cases.IsEmpty),
    ];

    private static bool HasCase(SchemaDescriptor schema, Type type) =>
        schema.Subtypes().Any(subtype => subtype.ValueType.IsAssignableFrom(type));

    private ReplySchema? Choose(Type type)
    {
        var bases = Array.FindAll(All, schema => schema.Type.IsAssignableFrom(type));
        var outermostFirst = bases.OrderBy(schema => bases.Count(other => other.Type.IsAssignableFrom(schema.Type)));
        return outermostFirst.FirstOrDefault(schema => HasCase(schema.Descriptor, type))
            ?? outermostFirst.LastOrDefault(schema => !schema.Type.IsInterface)
            ?? outermostFirst.LastOrDefault();
    }
}
