using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Entities;

/// <summary>Finds the schemas that types declare for themselves.</summary>
internal static class OwnSchemas
{
    private static readonly ConditionalWeakTable<Type, SchemaDescriptor> Known = [];

    public static EntitySchema<T> Of<[DynamicallyAccessedMembers(Members.Needed)] T>()
        where T : IHasSchema<T> => T.Schema ?? throw new SchemaException(
            $"{TypeNames.Of(typeof(T))}.Schema is still null. Give it an initializer, and put that above any static member that uses it.");

    /// <summary>The schema of the value's own type, or else of the nearest base that has one.</summary>
    public static SchemaDescriptor Nearest(IHasSchema value) => Known.GetOrAdd(value.GetType(), static (_, sample) => Find(sample), value);

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicProperties, typeof(IHasSchema<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The dependency keeps the interface and its one hidden property.")]
    private static SchemaDescriptor Find(IHasSchema value)
    {
        Type? nearest = null;
        foreach (var face in value.GetType().GetInterfaces())
        {
            if (face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IHasSchema<>) && face.GenericTypeArguments[0].IsInstanceOfType(value)
                && (nearest is null || nearest.GenericTypeArguments[0].IsAssignableFrom(face.GenericTypeArguments[0])))
            {
                nearest = face;
            }
        }

        var name = TypeNames.Of(value.GetType());
        return nearest?.GetProperty(nameof(IHasSchema<>.OwnDescriptor), BindingFlags.Instance | BindingFlags.NonPublic) is { } property
            ? (SchemaDescriptor)Accessors.Read(property, value)!
            : throw new SchemaException($"{name} has no schema of its own type or of a base. Implement IHasSchema<{name}>.");
    }
}
