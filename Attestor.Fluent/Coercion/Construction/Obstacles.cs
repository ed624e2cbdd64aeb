using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Says why a blueprint cannot serve, and what to do about it. Null means that it can.</summary>
internal static class Obstacles
{
    public static string Unwritable(Type type, AttributeDescriptor attribute) =>
        $"{TypeNames.Of(type, attribute.MemberName)} has no setter or constructor parameter, so it cannot be written. "
        + "Add one, or mark the attribute ReadOnly().";

    public static string? ToCopying(Blueprint blueprint) =>
        Array.Find(blueprint.Parameters, parameter => parameter.Holder is null && !parameter.HasDefault) is { } lost
            ? $"{TypeNames.Of(blueprint.Type)} cannot be copied: its constructor takes {lost.Info.Name}, "
                + "and no property or field of that name holds it. Add one."
            : null;

    public static string? ToCreating(Blueprint blueprint, ImmutableArray<string> ignored)
    {
        var type = blueprint.Type;
        if (blueprint.Chosen is null && !type.IsValueType)
        {
            return $"{TypeNames.Of(type)} has no constructor to call. For an abstract type, declare a Discriminator and a Case for each subtype.";
        }

        var undeclared = Undeclared(blueprint).Except(ignored).Select(name => TypeNames.Of(type, name)).ToList();
        if (undeclared.Count > 0)
        {
            return $"{TypeNames.Of(type)} cannot be built without {string.Join(", ", undeclared)}, "
                + "which its schema does not declare. Add an Attribute for each, or give each a default in the constructor.";
        }

        return blueprint.Attributes.Select((_, index) => ToWriting(blueprint, index)).FirstOrDefault(obstacle => obstacle is not null);
    }

    private static string? ToWriting(Blueprint blueprint, int index)
    {
        var (type, attribute) = (blueprint.Type, blueprint.Attributes[index]);
        if (!blueprint.Writes(index) && (!attribute.IsReadOnly || attribute.HasDefault))
        {
            return Unwritable(type, attribute);
        }

        var isNeeded = blueprint.ParameterOf(index) is { HasDefault: false } || attribute.Member.IsDefined(typeof(RequiredMemberAttribute));
        var isSupplied = attribute is { HasDefault: true } or { IsStrict: true, Writer.TakesNull: true }
            or { IsNullable: true } or { IsOptional: true };
        return attribute.IsReadOnly && isNeeded && !isSupplied
            ? $"{TypeNames.Of(type, attribute.MemberName)} is ReadOnly(), but {TypeNames.Of(type)} cannot be built without it. "
                + "Give it a Default(…), or mark it Optional()."
            : null;
    }

    private static IEnumerable<string?> Undeclared(Blueprint blueprint)
    {
        var parameters = blueprint.Parameters
            .Where(parameter => parameter is { Attribute: < 0, HasDefault: false, IsNullable: false })
            .Select(parameter => parameter.Holder?.Name ?? parameter.Info.Name);
        var required = Members.Properties(blueprint.Type).Concat<MemberInfo>(Members.Fields(blueprint.Type))
            .Where(member => member.IsDefined(typeof(RequiredMemberAttribute)))
            .Select(member => member.Name)
            .Except(blueprint.Attributes.Select(attribute => attribute.MemberName));
        var setsRequired = blueprint.Chosen?.IsDefined(typeof(SetsRequiredMembersAttribute)) == true;
        return setsRequired ? parameters : parameters.Concat(required);
    }
}
