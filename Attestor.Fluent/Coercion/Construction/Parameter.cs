using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>A constructor parameter, and where its argument comes from.</summary>
/// <param name="Info">The parameter.</param>
/// <param name="Attribute">The index of the attribute that it takes; negative if there is none.</param>
/// <param name="Holder">The member from which a copy can read it again.</param>
internal sealed record Parameter(ParameterInfo Info, int Attribute, MemberInfo? Holder)
{
    public Type Type { get; } = Members.TypeOf(Info);

    public bool HasDefault => Info.HasDefaultValue;

    /// <summary>The declared default, or else that of the type.</summary>
    public object? Default => (Info.HasDefaultValue ? Info.DefaultValue : null) is not { } value ? Nulls.DefaultOf(Type)
        : (Nullable.GetUnderlyingType(Type) ?? Type) is { IsEnum: true } enumType ? Enum.ToObject(enumType, value)
        : value is int whole && (Nullable.GetUnderlyingType(Type) ?? Type) == typeof(nint) ? (nint)whole
        : value is uint natural && (Nullable.GetUnderlyingType(Type) ?? Type) == typeof(nuint) ? (nuint)natural
        : value;

    public bool IsNullable => new NullabilityInfoContext().Create(Info).WriteState == NullabilityState.Nullable;

    public static Parameter Of(ParameterInfo info, Type type, ImmutableArray<AttributeDescriptor> attributes)
    {
        var candidates = attributes.Where(attribute => Members.IsFor(info, attribute.Member));
        var taken = candidates.OrderByDescending(attribute => attribute.MemberName == info.Name).FirstOrDefault();
        return new(info, attributes.IndexOf(taken!), taken?.Member ?? Members.Holder(type, info));
    }
}
