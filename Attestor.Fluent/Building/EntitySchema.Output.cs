using System.Linq.Expressions;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The calls that write an entity out, through its readers and without its write-only attributes.
public sealed partial class EntitySchema<T>
{
    /// <summary>The value of one attribute, as its reader shows it.</summary>
    /// <exception cref="SchemaException">The member is not an attribute, or is write-only.</exception>
    public object? Read<TValue>(T entity, Expression<Func<T, TValue>> member)
    {
        ArgumentNullException.ThrowIfNull(entity);
        var name = Accessors.MemberOf(member).Name;
        return engines.Output.Find(entity, name) switch
        {
            null => throw new SchemaException($"{TypeNames.Of(typeof(T), name)} is not an attribute of this schema. Declare it with Attribute(…)."),
            { IsWriteOnly: true } => throw new SchemaException(
                $"{TypeNames.Of(typeof(T), name)} is WriteOnly(), so it is never put out. Use the member itself."),
            var attribute => OutputEngine.Read(attribute, entity),
        };
    }

    /// <summary>The attributes by their names, in the order declared, as their readers show them. Nested values are left as they are.</summary>
    public IReadOnlyDictionary<string, object?> Attributes(T entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        return engines.Output.Attributes(entity);
    }

    /// <summary>The attributes, with each value that has a schema as a nested dictionary and each collection as a list or dictionary.</summary>
    /// <exception cref="InvalidException">The entity contains itself, or nests deeper than the limit.</exception>
    public IReadOnlyDictionary<string, object?> Serialize(T entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(entity);
        return engines.Output.Serialize(entity, Effective(options));
    }

    /// <summary>What <see cref="Serialize"/> gives, as JSON text.</summary>
    /// <exception cref="InvalidException">The entity contains itself, or nests deeper than the limit.</exception>
    /// <exception cref="SchemaException">A value is an object without a schema, or has no form in JSON.</exception>
    public string ToJson(T entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(entity);
        return JsonOutput.Write(engines.Output.Serialize(entity, Effective(options), forJson: true));
    }
}
