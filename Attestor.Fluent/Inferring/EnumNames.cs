using System.Collections.Frozen;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// An enum under the names that <c>[EnumMember]</c> and the serializer's naming policy give its members.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class EnumNames : ValueConversion
{
    private readonly Type type;
    private readonly FrozenDictionary<string, string> names;

    /// <param name="type">The enum.</param>
    /// <param name="converter">What writes it by name; null if nothing does.</param>
    public EnumNames(Type type, JsonConverter? converter)
    {
        var options = converter is null ? null : new JsonSerializerOptions
        {
            Converters = { converter },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };
        var fields = type.GetFields(BindingFlags.Public | BindingFlags.Static);
        this.type = type;
        names = fields.ToFrozenDictionary(field => field.Name, field => NameOf(field, options));
        AreUsual = fields.All(field => names[field.Name] == EnumMembers.NameOf(field));
    }

    /// <summary>Whether the library has the same names by itself.</summary>
    public bool AreUsual { get; }

    internal override string Subject => TypeNames.Of(type);

    public static bool AreWrittenBy(JsonConverter converter) => Members.Lineage(converter.GetType()).Any(level =>
        level == typeof(JsonStringEnumConverter) || CollectionTypes.IsOneOf(level, typeof(JsonStringEnumConverter<>)));

    internal override bool Converts(Type declared) => (Nullable.GetUnderlyingType(declared) ?? declared) == type;

    internal override Scalar ScalarOf(TypeShape shape) => new EnumScalar(type, new(type, field => names[field.Name]));

    private static string NameOf(FieldInfo field, JsonSerializerOptions? options)
    {
        var given = field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
            ?? field.GetCustomAttribute<EnumMemberAttribute>()?.Value;
        if (given is not null || options is null)
        {
            return given ?? field.Name;
        }

        // The serializer writes a second name for a value as the first.
        var written = JsonSerializer.SerializeToElement(field.GetValue(null), field.FieldType, options).GetString()!;
        return Enum.GetName(field.FieldType, field.GetValue(null)!) == field.Name ? written : field.Name;
    }
}
