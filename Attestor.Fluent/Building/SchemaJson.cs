using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>Joins schemas to System.Text.Json.</summary>
public static class SchemaJson
{
    private static readonly ConditionalWeakTable<SchemaDescriptor, OutputEngine> Engines = [];

    /// <summary>
    /// A converter that writes what <c>ToJson</c> gives and reads by <c>ParseJson</c>, wherever the serializer meets
    /// the type or one derived from it. Invalid input throws a <see cref="JsonException"/> around the
    /// <see cref="InvalidException"/>. Reading needs the rules to be synchronous.
    /// </summary>
    public static JsonConverter<T> ToJsonConverter<[DynamicallyAccessedMembers(Members.Needed)] T>(
        this EntitySchema<T> schema)
    {
        ArgumentNullException.ThrowIfNull(schema);
        return new Converter<T>(schema);
    }

    /// <summary>Does what a schema's <c>WriteJson</c> does, for a type that is known only at run time.</summary>
    /// <param name="schema">The schema.</param>
    /// <param name="writer">The writer, which is not flushed.</param>
    /// <param name="entity">The entity.</param>
    /// <param name="options">Stands for the options of the schema, which those of nested schemas outrank.</param>
    /// <exception cref="InvalidCastException">The entity is not of the schema's type.</exception>
    /// <exception cref="InvalidException">The entity contains itself, or nests deeper than the limit.</exception>
    public static void WriteJson(
        this SchemaDescriptor schema, Utf8JsonWriter writer, object entity, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(schema);
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(entity);
        using var output = JsonOutput.Rent();
        var engine = Engines.GetValue(schema, static schema => new(schema));
        engine.Write(writer, entity, output.Trail.Start(options ?? AttestOptions.Default, given: null));
    }

    private sealed class Converter<[DynamicallyAccessedMembers(Members.Needed)] T>(EntitySchema<T> schema)
        : JsonConverter<T>
    {
        // The serializer picks the converter of a value that is declared as an object by its own type.
        public override bool CanConvert(Type typeToConvert) => typeof(T).IsAssignableFrom(typeToConvert);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var report = schema.ParseJson(JsonElement.ParseValue(ref reader));
            if (report.Error is { } error)
            {
                throw new JsonException(error.Message, error);
            }

            return typeToConvert.IsInstanceOfType(report.Value)
                ? report.Value
                : throw new JsonException($"The JSON holds no {TypeNames.Of(typeToConvert)}.");
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            schema.WriteJson(writer, value);
    }
}
