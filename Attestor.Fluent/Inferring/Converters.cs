using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Conversions.Custom;
using Attestor.Fluent.Coercion.Conversions.Declared;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// The conversion of every type that has a converter, in the options or on itself, or renamed members.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Converters(JsonSerializerOptions options) : ValueConversion
{
    private readonly ConditionalWeakTable<Type, ValueConversion?> known = [];

    internal override string Subject => "the types that have a converter";

    /// <summary>The converter that an attribute on a type or a member names; null if it has none.</summary>
    public static JsonConverter? On(MemberInfo place, Type type) =>
        place.GetCustomAttribute<JsonConverterAttribute>(inherit: false) switch
        {
            { ConverterType: { } named } => Activator.CreateInstance(named) as JsonConverter,
            var attribute => attribute?.CreateConverter(type),
        };

    /// <summary>An enum that is written by name keeps the library's own reading, messages and export.</summary>
    public ValueConversion For(Type declared, JsonConverter converter) =>
        (Nullable.GetUnderlyingType(declared) ?? declared) is { IsEnum: true } type && EnumNames.AreWrittenBy(converter)
            ? new EnumNames(type, converter)
            : new JsonConversion(converter, options) { IsValueOfNull = NullReadingOf(declared, converter) };

    internal override bool Converts(Type declared) => Find(declared) is not null;

    internal override Scalar ScalarOf(TypeShape shape) => Find(shape.Type)!.ScalarOf(shape);

    /// <summary>
    /// Whether the library reads and writes the type as its own converter does, and knows more about it than that.
    /// </summary>
    private static bool IsKnown(Type type) =>
        typeof(IDescribed).IsAssignableFrom(type)
        || type.Assembly == typeof(Converters).Assembly
        || (OwnParser.Of(type) is { } parser && Wrapping.Of(type, parser) is { IsOpen: true });

    /// <summary>
    /// The serializer hands null to a converter that asks for it, and to that of any struct. Few of the latter expect
    /// it, so their answer only counts if it is more than the struct's default.
    /// </summary>
    private Predicate<object>? NullReadingOf(Type type, JsonConverter given)
    {
        var converter = given is JsonConverterFactory factory && factory.CanConvert(type)
            ? factory.CreateConverter(type, options)
            : given;
        if (converter?.GetType().GetProperty(nameof(JsonConverter<>.HandleNull))?.GetValue(converter) is true)
        {
            return _ => true;
        }

        return Nulls.DefaultOf(type) is { } empty ? read => !RuntimeHelpers.Equals(read, empty) : null;
    }

    private ValueConversion? Find(Type declared) => known.GetValue(declared, Resolve);

    private ValueConversion? Resolve(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var converter = options.Converters.FirstOrDefault(candidate => candidate.CanConvert(declared))
            ?? options.Converters.FirstOrDefault(candidate => candidate.CanConvert(type))
            ?? (IsKnown(type) ? null : On(type, type));
        var conversion = converter is not null ? For(declared, converter) : type.IsEnum
            ? new EnumNames(type, null) : null;
        return conversion is EnumNames { AreUsual: true } ? null : conversion;
    }
}
