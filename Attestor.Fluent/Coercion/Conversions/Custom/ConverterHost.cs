using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using static System.Text.Json.Serialization.Metadata.JsonMetadataServices;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>Sets up the serializer to run a type's converter on boxed values, which needs no dynamic code.</summary>
internal static class ConverterHost
{
    private const string Guarded = "The reflecting resolver is made only where its feature switch is on.";

    /// <exception cref="SchemaException">The attribute gives no converter for the type.</exception>
    public static JsonTypeInfo<object> For(Type type, JsonConverterAttribute attribute) => For(
        type,
        attribute.ConverterType is { } named
            ? named.GetConstructor(Type.EmptyTypes)?.Invoke(null) as JsonConverter
            : attribute.CreateConverter(type),
        given: null);

    /// <exception cref="SchemaException">It is no converter for the type, and makes none.</exception>
    public static JsonTypeInfo<object> For(Type type, JsonConverter? converter, JsonSerializerOptions? given)
    {
        JsonSerializerOptions options = given is null ? new() : new(given);
        options.TypeInfoResolver ??= Resolver();
        if (converter is JsonConverterFactory factory && factory.CanConvert(type))
        {
            converter = factory.CreateConverter(type, options);
        }

        return converter is not (null or JsonConverterFactory) && converter.CanConvert(type)
            ? CreateValueInfo<object>(options, converter)
            : throw new SchemaException(
                $"The [JsonConverter] of {type.Name} gives no converter for it. "
                + $"Name a JsonConverter<{type.Name}> that has a public constructor without parameters.");
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Guarded)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    private static IJsonTypeInfoResolver Resolver() =>
        JsonSerializer.IsReflectionEnabledByDefault ? new DefaultJsonTypeInfoResolver() : new Primitives();

    /// <summary>What converters commonly hand back to the serializer.</summary>
    private sealed class Primitives : IJsonTypeInfoResolver
    {
        public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options) =>
            type == typeof(string) ? CreateValueInfo<string>(options, StringConverter)
            : type == typeof(bool) ? CreateValueInfo<bool>(options, BooleanConverter)
            : type == typeof(int) ? CreateValueInfo<int>(options, Int32Converter)
            : type == typeof(long) ? CreateValueInfo<long>(options, Int64Converter)
            : type == typeof(decimal) ? CreateValueInfo<decimal>(options, DecimalConverter)
            : type == typeof(double) ? CreateValueInfo<double>(options, DoubleConverter)
            : type == typeof(Guid) ? CreateValueInfo<Guid>(options, GuidConverter)
            : type == typeof(DateOnly) ? CreateValueInfo<DateOnly>(options, DateOnlyConverter)
            : type == typeof(DateTime) ? CreateValueInfo<DateTime>(options, DateTimeConverter)
            : type == typeof(DateTimeOffset) ? CreateValueInfo<DateTimeOffset>(options, DateTimeOffsetConverter)
            : null;
    }
}
