using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>All the reflection over the members of entity types.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
internal static class Members
{
    /// <summary>What a schema needs of its entity type.</summary>
    public const DynamicallyAccessedMemberTypes Needed =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors
        | DynamicallyAccessedMemberTypes.AllProperties | DynamicallyAccessedMemberTypes.AllFields;

    private const string Kept = "The type argument of a schema is annotated to keep these members.";
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static ConstructorInfo[] Constructors(Type type) => type.IsAbstract ? [] : type.GetConstructors(Declared);

    /// <summary>The instance fields, inherited private ones too.</summary>
    public static IEnumerable<FieldInfo> Fields(Type type) => Lineage(type).SelectMany(level => level.GetFields(Declared));

    /// <summary>The instance properties but for indexers, the most derived first.</summary>
    public static IEnumerable<PropertyInfo> Properties(Type type) =>
        Lineage(type).SelectMany(level => level.GetProperties(Declared)).Where(property => property.GetIndexParameters().Length == 0);

    /// <summary>The property with a setter, or the field that is not read-only, by which a member is written; null if there is none.</summary>
    public static MemberInfo? Writable(Type type, MemberInfo member) => member is FieldInfo field
        ? field.IsInitOnly ? null : field
        : Properties(type).Append((PropertyInfo)member).FirstOrDefault(property => property.CanWrite && StandsFor(property, (PropertyInfo)member));

    /// <summary>The property or field that holds what a constructor was given for a parameter; null if there is none.</summary>
    public static MemberInfo? Holder(Type type, ParameterInfo parameter) => Properties(type)
        .Where(property => property.CanRead)
        .Concat<MemberInfo>(Fields(type))
        .FirstOrDefault(member => IsFor(parameter, member));

    /// <summary>Whether <c>Name</c>, <c>_name</c>, <c>m_name</c> or a compiler's <c>&lt;Name&gt;…</c> field is meant for <c>name</c>.</summary>
    public static bool IsNamedAfter(MemberInfo member, string? name)
    {
        var own = member.Name switch
        {
            ['<', .. var rest] => rest[..rest.IndexOf('>', StringComparison.Ordinal)],
            ['m', '_', .. var rest] => rest,
            var whole => whole,
        };
        return name is not null && KeyNames.Fold(own) == KeyNames.Fold(name);
    }

    /// <summary>Whether a constructor's parameter has the name and the type of a member.</summary>
    public static bool IsFor(ParameterInfo parameter, MemberInfo member) =>
        IsNamedAfter(member, parameter.Name) && Suits(Accessors.TypeOf(member), parameter);

    private static bool Suits(Type memberType, ParameterInfo parameter) =>
        TypeOf(parameter).IsAssignableFrom(memberType) || memberType.IsAssignableFrom(TypeOf(parameter));

    public static Type TypeOf(ParameterInfo parameter) =>
        parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType()! : parameter.ParameterType;

    public static bool IsInitOnly(MemberInfo writable) => writable is PropertyInfo property
        && Array.Exists(property.SetMethod!.ReturnParameter.GetRequiredCustomModifiers(), modifier => modifier.Name == "IsExternalInit");

    public static bool IsLazy(FieldInfo field) => field.FieldType.IsGenericType && field.FieldType.GetGenericTypeDefinition() == typeof(Lazy<>);

    /// <summary>Whether the field holds a lazy value or a delegate that only a constructor can have made.</summary>
    public static bool IsClosure(FieldInfo field) => IsLazy(field) || (field.IsInitOnly && field.FieldType.IsSubclassOf(typeof(Delegate)));

    /// <summary>Whether a property is the declared one, overrides it or implements it. One that merely hides it has a value of its own.</summary>
    private static bool StandsFor(PropertyInfo property, PropertyInfo declared) =>
        property.Name == declared.Name && property.PropertyType == declared.PropertyType
        && (declared.DeclaringType!.IsInterface || Origin(property) == Origin(declared));

    private static Type? Origin(PropertyInfo property) => (property.GetMethod ?? property.SetMethod)!.GetBaseDefinition().DeclaringType;

    /// <summary>The type and its bases, but for <see cref="object"/>.</summary>
    public static IEnumerable<Type> Lineage(Type type)
    {
        for (var level = type; level is not null && level != typeof(object); level = level.BaseType)
        {
            yield return level;
        }
    }
}
