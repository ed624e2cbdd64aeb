using System.Linq.Expressions;
using System.Text.Json;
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
            var attribute => OutputMember.Read(attribute, entity),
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
        return engines.Output.Serialize(entity, new Trail().Start(Effective(options), options));
    }

    /// <summary>What <see cref="Serialize"/> gives, as JSON text.</summary>
    /// <exception cref="InvalidException">The entity contains itself, or nests deeper than the limit.</exception>
    /// <exception cref="SchemaException">A value is an object without a schema, or has no form in JSON.</exception>
    public string ToJson(T entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(entity);
        using var output = JsonOutput.Rent();
        return Render(output, entity, options).ToText();
    }

    /// <summary>
    /// Writes what <see cref="ToJson"/> gives as one value at the writer's position, with the writer's own indentation
    /// and encoder. The writer is not flushed. If this throws, the writer may hold a part of the value.
    /// </summary>
    /// <inheritdoc cref="ToJson" path="/exception"/>
    public void WriteJson(Utf8JsonWriter writer, T entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(entity);
        using var output = JsonOutput.Rent();
        engines.Output.Write(writer, entity, output.Trail.Start(Effective(options), options));
    }

    /// <summary>
    /// Writes what <see cref="ToJson"/> gives as UTF-8 without a byte-order mark, flushes the stream and leaves it
    /// open. The JSON is made in memory first, so an entity that cannot be written leaves the stream untouched. If
    /// the stream itself throws, it may hold the start of the JSON.
    /// </summary>
    /// <inheritdoc cref="ToJson" path="/exception"/>
    public void WriteJson(Stream stream, T entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(entity);
        using var output = JsonOutput.Rent();
        foreach (var chunk in Render(output, entity, options).Chunks)
        {
            stream.Write(chunk);
        }

        stream.Flush();
    }

    /// <summary>
    /// Does what <see cref="WriteJson(Stream, T, AttestOptions)"/> does, and never writes or flushes synchronously.
    /// An entity that cannot be written leaves the stream untouched. If the stream itself throws, or the call is
    /// canceled, the stream may hold the start of the JSON.
    /// </summary>
    /// <inheritdoc cref="ToJson" path="/exception"/>
    public Task WriteJsonAsync(
        Stream stream, T entity, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(entity);
        return WriteAsync();

        async Task WriteAsync()
        {
            cancellationToken.ThrowIfCancellationRequested();
            using var output = JsonOutput.Rent();
            foreach (var chunk in Render(output, entity, options).Chunks)
            {
                await stream.WriteAsync(chunk, cancellationToken).ConfigureAwait(false);
            }

            await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private OutputBuffer Render(JsonOutput output, T entity, AttestOptions? options)
    {
        engines.Output.Write(output.Json, entity!, output.Trail.Start(Effective(options), options));
        return output.Finish();
    }
}
