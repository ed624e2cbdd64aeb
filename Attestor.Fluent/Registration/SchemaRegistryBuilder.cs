using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Inferring;
using Attestor.Fluent.Registration;

namespace Attestor.Fluent;

/// <summary>
/// Lists the schemas of a <see cref="SchemaRegistry"/>. A broken one throws nothing here: all are reported together, at start-up.
/// Like a service collection, it is filled in place and by one thread.
/// </summary>
public sealed class SchemaRegistryBuilder
{
    private readonly List<SchemaEntry> entries = [];

    private SchemaRegistryBuilder()
    {
    }

    /// <summary>Adds a schema that is built already.</summary>
    public SchemaRegistryBuilder Add<[DynamicallyAccessedMembers(Members.Needed)] T>(EntitySchema<T> schema) =>
        With([SchemaEntry.Load<T>(() => schema, "Add(schema)")]);

    /// <summary>Adds the schema that a function gives. It is called once, now, and what it throws is listed with the other faults.</summary>
    public SchemaRegistryBuilder Add<[DynamicallyAccessedMembers(Members.Needed)] T>(Func<EntitySchema<T>> factory)
    {
        ArgumentNullException.ThrowIfNull(factory);
        return With([SchemaEntry.Load<T>(factory, "Add(factory)")]);
    }

    /// <summary>Adds the schema that a type declares for itself.</summary>
    public SchemaRegistryBuilder Add<[DynamicallyAccessedMembers(Members.Needed)] T>()
        where T : IHasSchema<T> => With([SchemaEntry.Load<T>(() => T.Schema, $"Add<{TypeNames.Of(typeof(T))}>()")]);

    /// <summary>Adds the schema that <see cref="EntitySchema{T}.Infer()"/> gives.</summary>
    [RequiresUnreferencedCode(Reflecting.Needed)]
    [RequiresDynamicCode(Reflecting.Needed)]
    public SchemaRegistryBuilder Infer<[DynamicallyAccessedMembers(Members.Needed)] T>() =>
        With([SchemaEntry.Load<T>(() => EntitySchema<T>.Infer().Build(), $"Infer<{TypeNames.Of(typeof(T))}>()")]);

    /// <summary>Adds the schema that <see cref="EntitySchema{T}.Infer(JsonSerializerOptions)"/> gives.</summary>
    [RequiresUnreferencedCode(Reflecting.Needed)]
    [RequiresDynamicCode(Reflecting.Needed)]
    public SchemaRegistryBuilder Infer<[DynamicallyAccessedMembers(Members.Needed)] T>(JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var origin = $"Infer<{TypeNames.Of(typeof(T))}>(options)";
        return With([SchemaEntry.Load<T>(() => EntitySchema<T>.Infer(options).Build(), origin)]);
    }

    /// <summary>
    /// Adds the schema of each <see cref="IHasSchema{T}"/> in an assembly, and each schema in a public or internal static field or property.
    /// Open generic types are passed over, and a schema that is found under two names counts once.
    /// </summary>
    /// <param name="assembly">The assembly to search.</param>
    /// <param name="filter">Picks the types to look into. The default is all of them.</param>
    [RequiresUnreferencedCode(AssemblyScan.NotTrimSafe)]
    [RequiresDynamicCode(AssemblyScan.NotTrimSafe)]
    public SchemaRegistryBuilder Scan(Assembly assembly, Func<Type, bool>? filter = null)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return With(AssemblyScan.Of(assembly.GetTypes().Where(type => !type.ContainsGenericParameters && filter?.Invoke(type) != false)));
    }

    internal static ImmutableList<SchemaEntry> Run(Action<SchemaRegistryBuilder> register)
    {
        ArgumentNullException.ThrowIfNull(register);
        var builder = new SchemaRegistryBuilder();
        register(builder);
        return [.. builder.entries];
    }

    private SchemaRegistryBuilder With(IEnumerable<SchemaEntry> more)
    {
        entries.AddRange(more);
        return this;
    }
}
