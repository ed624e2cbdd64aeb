using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Where the equality of items is not that of their JSON.</summary>
internal static class Duplicates
{
    /// <summary>Whether an array is read into a set.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The interfaces are named here, so they stay on the types that have them.")]
    public static bool AreDropped(Spot spot) => !spot.IsOutput && spot.Shape.Underlying.GetInterfaces().Append(spot.Shape.Underlying)
        .Where(face => face.IsGenericType)
        .Select(face => face.GetGenericTypeDefinition())
        .Any(face => face == typeof(ISet<>) || face == typeof(IReadOnlySet<>) || face == typeof(IImmutableSet<>) || face == typeof(EntitySet<>));

    /// <summary>Whether equal values have several spellings, as a Guid has in two cases, or an enum's member with two names.</summary>
    public static bool MayDifferInJson(TypeShape? shape) => shape?.Underlying switch
    {
        null => false,
        { IsEnum: true } type => type.IsDefined(typeof(FlagsAttribute), false)
            || Enum.GetValuesAsUnderlyingType(type).Cast<object>().Distinct().Count() < Enum.GetNames(type).Length,
        var type => Nulls.DefaultOf(type) is { } sample && Keywords.OneOf([sample]) is null,
    };

    /// <summary>Whether equal entities may differ in their attributes, as they do when the type compares by an id.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A set calls Equals, so every override of it is kept.")]
    public static bool MayDifferInContent(EntityShape entity) => entity.Cases.Any(MayDifferInContent)
        || typeof(IHasUuids).IsAssignableFrom(entity.Type)
        || entity.Type.GetMethods().Any(method =>
            method.Name == nameof(Equals) && method.DeclaringType != typeof(object) && method.DeclaringType != typeof(ValueType)
            && !method.IsDefined(typeof(CompilerGeneratedAttribute), false));
}
