using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// Leaves to the serializer the plain values that it writes in a form which the library does not have.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class ForeignForms
{
    private const JsonNumberHandling Spellings =
        JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowNamedFloatingPointLiterals;

    /// <summary>
    /// Null if the library has the same form, or if the value holds entities, whose schemas must read them.
    /// </summary>
    /// <param name="type">The type of a member.</param>
    /// <param name="numbers">How the serializer handles its numbers.</param>
    /// <param name="serializer">The serializer.</param>
    public static JsonConverter? ConverterOf(Type type, JsonNumberHandling numbers, Serializer serializer)
    {
        var shape = TypeShape.Of(type);
        var single = SingleIn(shape);
        var isPlain = single == typeof(object) || Scalars.For(single) is not null;
        var isRespelt = (numbers & Spellings) != 0 && !single.IsEnum
            && Type.GetTypeCode(single) is >= TypeCode.SByte and <= TypeCode.Decimal;
        if (!isPlain || serializer.Converters.Converts(type) || !(isRespelt || IsForeign(shape, serializer)))
        {
            return null;
        }

        var options = new JsonSerializerOptions(serializer.Options)
        {
            NumberHandling = numbers | JsonNumberHandling.AllowReadingFromString,
            PropertyNamingPolicy = serializer.Naming ?? JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            RespectRequiredConstructorParameters = true,
        };
        return (JsonConverter?)Activator.CreateInstance(typeof(Forwarding<>).MakeGenericType(type), options);
    }

    private static bool IsMemory(Type type) =>
        CollectionTypes.IsOneOf(type, typeof(Memory<>), typeof(ReadOnlyMemory<>));

    private static Type SingleIn(TypeShape shape) =>
        shape.Item is { } item && Scalars.For(shape.Type) is null ? SingleIn(item)
        : IsMemory(shape.Underlying) && Scalars.For(shape.Type) is null ? shape.Underlying.GenericTypeArguments[0]
        : shape.Underlying;

    /// <summary>
    /// The serializer writes a sequence of pairs as a list, and a dictionary without types as an object.
    /// </summary>
    private static bool IsForeign(TypeShape shape, Serializer serializer) =>
        Scalars.For(shape.Type) is null
        && (IsMemory(shape.Underlying)
            || shape.Type == typeof(ExpandoObject)
            || (shape.Item is not null && serializer.ContractOf(shape.Underlying) is var contract
                && (shape.Key is null ? contract.IsDictionary : contract.IsList)));

    [RequiresUnreferencedCode(Reflecting.Needed)]
    [RequiresDynamicCode(Reflecting.Needed)]
    private sealed class Forwarding<T>(JsonSerializerOptions own) : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T>(ref reader, own);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, own);
    }
}
