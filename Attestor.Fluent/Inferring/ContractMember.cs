using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>How the serializer reads and writes one property or field.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class ContractMember(JsonPropertyInfo property, Serializer serializer, Contract owner)
{
    public MemberInfo Info { get; } = (MemberInfo)property.AttributeProvider!;

    public string Name => property.Name;

    public int Order => property.Order;

    /// <summary>Whether it is neither read nor written.</summary>
    public bool IsIgnored => property is { Get: null, Set: null } || (!IsWritten && !IsRead);

    /// <summary>Whether the serializer reads it, by a setter or by the constructor.</summary>
    public bool IsRead => HasSetter || Parameter is not null;

    /// <summary>Whether the serializer may use its setter.</summary>
    public bool HasSetter => property.Set is not null;

    /// <summary>Whether the serializer reads into the object that it holds.</summary>
    public bool IsPopulated => property.ObjectCreationHandling is { } own
        ? own == JsonObjectCreationHandling.Populate
        : owner.PrefersPopulating && HoldsSettableObject;

    private bool HoldsSettableObject =>
        !property.PropertyType.IsValueType
        && !Accessors.IsComputed(Info)
        && serializer.ContractOf(property.PropertyType).Members.Any(member => member.HasSetter);

    private JsonIgnoreCondition Condition =>
        Info.GetCustomAttribute<JsonIgnoreAttribute>(inherit: false)?.Condition
        ?? serializer.Options.DefaultIgnoreCondition;

    /// <summary>Null if the naming policy gives it, so that a chain's own policy can outrank that.</summary>
    private string? OwnName =>
        property.Name == (serializer.Options.PropertyNamingPolicy?.ConvertName(Info.Name) ?? Info.Name)
            ? null
            : property.Name;

    private bool IsWritten =>
        property.Get is not null && Condition != JsonIgnoreCondition.WhenWriting && !IsIgnoredAsReadOnly;

    private bool IsIgnoredAsReadOnly =>
        (Info is FieldInfo ? serializer.Options.IgnoreReadOnlyFields : serializer.Options.IgnoreReadOnlyProperties)
        && !HasSetter
        && !Info.IsDefined(typeof(JsonIgnoreAttribute), inherit: false)
        && TypeShape.Of(property.PropertyType).Item is null;

    private ParameterInfo? Parameter =>
        owner.Constructor?.GetParameters().FirstOrDefault(parameter => Members.IsFor(parameter, Info));

    private bool IsRequired => property.IsRequired
        || (serializer.Options.RespectRequiredConstructorParameters && Parameter is { HasDefaultValue: false });

    private JsonConverter? Converter =>
        Converters.On(Info, property.PropertyType)
        ?? property.CustomConverter
        ?? ForeignForms.ConverterOf(property.PropertyType, property.NumberHandling ?? owner.NumberHandling, serializer);

    // One instance, so that a schema which includes another has it once.
    private ValueConversion? Conversion =>
        field ??= Converter is { } converter ? serializer.Converters.For(property.PropertyType, converter) : null;

    public AttributeSettings Obey(AttributeDescriptor attribute)
    {
        if (IsIgnored)
        {
            return attribute.Settings.With(
                AttributeTraits.ReadOnly | AttributeTraits.WriteOnly | AttributeTraits.Optional);
        }

        var isOnWire = attribute.InputType == attribute.ValueType || attribute.OutputType == attribute.ValueType;
        return attribute.Settings.After(new()
        {
            Name = OwnName,
            Notation = isOnWire && Conversion is { } conversion ? new() { Own = [conversion] } : Notation.None,
            Traits = Direction() | Presence(attribute),
        });
    }

    private AttributeTraits Direction() => Condition switch
    {
        _ when !IsWritten => AttributeTraits.WriteOnly,
        JsonIgnoreCondition.WhenReading => AttributeTraits.ReadOnly | AttributeTraits.Optional,
        JsonIgnoreCondition.WhenWritingNull => AttributeTraits.OmitNull,
        JsonIgnoreCondition.WhenWritingDefault => AttributeTraits.OmitDefault | AttributeTraits.Optional,
        _ => AttributeTraits.None,
    };

    private AttributeTraits Presence(AttributeDescriptor attribute) =>
        property.IsExtensionData ? AttributeTraits.CollectUnknownKeys
        : IsRequired && attribute is { HasDefault: false, IsOptional: false } ? AttributeTraits.RequireKey
        : AttributeTraits.None;
}
