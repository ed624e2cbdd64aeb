using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Attestor.Fluent.AspNetCore.Replies;

/// <summary>
/// The serializer writes a value that is declared as a base class or interface without a schema. It must leave out
/// what the schema of the value's own type does.
/// </summary>
internal static class BaseContracts
{
    public static void HideUnwritten(JsonTypeInfo contract, ReplySchemas schemas)
    {
        foreach (var property in contract.Properties.Where(property => property.Get is not null))
        {
            var member = (property.AttributeProvider as MemberInfo)?.Name;
            var isWanted = property.ShouldSerialize ?? DefaultCondition(property);
            property.ShouldSerialize = (owner, value) =>
                isWanted(owner, value) && schemas.For(owner.GetType())?.Shows(owner.GetType(), member) != false;
        }
    }

    /// <summary>A condition on a property replaces those of the options, so it has to repeat them.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The default of a struct needs no members.")]
    private static Func<object, object?, bool> DefaultCondition(JsonPropertyInfo property)
    {
        var options = property.Options;
        var type = property.PropertyType;
        if (property.AttributeProvider?.IsDefined(typeof(JsonIgnoreAttribute), inherit: false) == true)
        {
            return static (_, _) => true;
        }

        var isSingle = type == typeof(string) || !type.IsAssignableTo(typeof(IEnumerable));
        var ignoresReadOnly = property.AttributeProvider is FieldInfo
            ? options.IgnoreReadOnlyFields
            : options.IgnoreReadOnlyProperties;
        if (ignoresReadOnly && isSingle && property.Set is null)
        {
            return static (_, _) => false;
        }

        var condition = options.DefaultIgnoreCondition;
        var isStruct = type.IsValueType && Nullable.GetUnderlyingType(type) is null;
        var unwritten = condition == JsonIgnoreCondition.WhenWritingDefault && isStruct
            ? RuntimeHelpers.GetUninitializedObject(type)
            : null;
        return (_, value) => condition == JsonIgnoreCondition.Never || !Equals(value, unwritten);
    }
}
