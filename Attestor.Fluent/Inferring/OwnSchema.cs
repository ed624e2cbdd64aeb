using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Entities;

namespace Attestor.Fluent.Inferring;

/// <summary>Finds the way to the schema that a type declares for itself, without asking for it yet.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class OwnSchema
{
    /// <summary>Null if the type has none of its very own.</summary>
    public static Func<SchemaDescriptor>? Of(Type type) => type.GetInterfaces().Any(face => Declares(face, type))
        ? () => Reflecting.Call<SchemaDescriptor>(typeof(OwnSchema), nameof(Get), [type])
        : null;

    /// <summary>That of the nearest base that has one; null if none has.</summary>
    public static Func<SchemaDescriptor>? OfBase(Type type) =>
        Members.Lineage(type).Skip(1).Select(Of).FirstOrDefault(found => found is not null);

    private static bool Declares(Type face, Type type) =>
        CollectionTypes.IsOneOf(face, typeof(IHasSchema<>)) && face.GenericTypeArguments[0] == type;

    private static SchemaDescriptor<T> Get<T>()
        where T : IHasSchema<T> => OwnSchemas.Of<T>().Descriptor;
}
