using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Inferring.Annotations;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// The members whose annotations hold though they are not on the wire: those that the serializer ignores, and those of
/// a value that a converter reads and writes.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class JudgedMembers
{
    /// <summary>No input can supply them, so only an annotation may ask for a value.</summary>
    private static readonly AttributeSettings OnlyJudged = new()
    {
        Traits = AttributeTraits.ReadOnly | AttributeTraits.WriteOnly | AttributeTraits.Optional
            | AttributeTraits.AllowNull,
    };

    /// <summary>Those that the serializer ignores, unless the chain has dealt with them.</summary>
    public static IEnumerable<MemberInfo> IgnoredIn(Contract contract, SchemaParts parts) => contract.Members
        .Where(member => member.IsIgnored)
        .Select(member => member.Info)
        .Where(member => parts.Find(member.Name) is null && !parts.Ignored.Contains(member.Name))
        .Where(TypeAnnotations.Of(contract.Type).Judges);

    /// <summary>Those of a converted value that have validation attributes, or hold something that has.</summary>
    public static IEnumerable<MemberInfo> ConvertedIn(Type type) => TypeShape.Of(type).Item is null
        ? PropertiesOf(type).Where(property => Counts(type, property, []))
        : [];

    /// <summary>Whether there is anything to judge in a converted value.</summary>
    public static bool AreIn(Type type) => AreIn(type, []);

    public static SchemaParts Declare(SchemaParts parts, Type type, IEnumerable<MemberInfo> members)
    {
        foreach (var member in members)
        {
            var settings = OnlyJudged with { Name = FreeName(member, parts) };
            parts = parts.With(Reflecting.AttributeOf(type, member).With(settings));
            parts = parts with { Ignored = [.. parts.Ignored.Union([member.Name])] };
        }

        return parts;
    }

    /// <summary>Null, unless another member stands in for it on the wire and has taken its name.</summary>
    private static string? FreeName(MemberInfo member, SchemaParts parts)
    {
        var name = WireNames.Of(member, parts.Naming);
        var isTaken = parts.Attributes.Any(
            other => name == (other.Settings.Name ?? WireNames.Of(other.Member, parts.Naming)));
        return isTaken ? $"{name}_" : null;
    }

    private static bool AreIn(Type type, HashSet<Type> seen)
    {
        if (!seen.Add(type))
        {
            return false;
        }

        if (TypeShape.Of(type).Item is { } item)
        {
            return AreIn(item.Underlying, seen);
        }

        return OwnSchema.Of(type) is not null
            || TypeAnnotations.Of(type).JudgesWhole
            || PropertiesOf(type).Any(property => Counts(type, property, seen));
    }

    /// <summary>An empty wrapper holds the default of a struct, and its computed members may throw.</summary>
    private static bool Counts(Type type, PropertyInfo property, HashSet<Type> seen) =>
        TypeAnnotations.Of(type).Judges(property)
        || (!property.PropertyType.IsValueType
            && !Accessors.IsComputed(property)
            && AreIn(property.PropertyType, seen));

    private static IEnumerable<PropertyInfo> PropertiesOf(Type type) => Members.Properties(type)
        .Where(property => property.GetMethod is { IsPublic: true })
        .DistinctBy(property => property.Name);
}
