using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Registration;

/// <summary>Finds the schemas that types declare.</summary>
[RequiresUnreferencedCode(NotTrimSafe)]
[RequiresDynamicCode(NotTrimSafe)]
internal static class AssemblyScan
{
    public const string NotTrimSafe = "A scan finds schemas by reflection. In a trimmed application, register each with Add.";

    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static IEnumerable<SchemaEntry> Of(IEnumerable<Type> types) =>
        types.Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute))).SelectMany(In).DistinctBy(entry => entry.Identity ?? entry);

    private static IEnumerable<SchemaEntry> In(Type type)
    {
        var hasOwn = type.GetInterfaces().Any(contract => ArgumentOf(contract, typeof(IHasSchema<>)) == type);
        if (hasOwn)
        {
            yield return (SchemaEntry)Closed(nameof(LoadOwn), type).Invoke(null, null)!;
        }

        var fields = type.GetFields(Statics)
            .Where(field => field.IsPublic || field.IsAssembly)
            .Select(field => (field.Name, Type: field.FieldType, Read: (Func<object?>)(() => field.GetValue(null))));
        var properties = type.GetProperties(Statics)
            .Where(property => property.GetMethod is { IsAbstract: false } and ({ IsPublic: true } or { IsAssembly: true }))
            .Select(property => (property.Name, Type: property.PropertyType, Read: (Func<object?>)(() => property.GetValue(null))));
        foreach (var (name, memberType, read) in fields.Concat(properties))
        {
            // The type's own Schema may be broken or built anew each time, so it is known by its name and not by its value.
            if (ArgumentOf(memberType, typeof(EntitySchema<>)) is { } entity && !(hasOwn && entity == type && name == "Schema"))
            {
                yield return (SchemaEntry)Closed(nameof(LoadMember), entity).Invoke(null, [read, TypeNames.Of(type, name)])!;
            }
        }
    }

    private static Type? ArgumentOf(Type type, Type definition) =>
        type.IsConstructedGenericType && type.GetGenericTypeDefinition() == definition ? type.GenericTypeArguments[0] : null;

    private static MethodInfo Closed(string method, Type entity) => typeof(AssemblyScan).GetMethod(method, Statics)!.MakeGenericMethod(entity);

    private static SchemaEntry LoadOwn<T>()
        where T : IHasSchema<T> => SchemaEntry.Load<T>(() => T.Schema, TypeNames.Of(typeof(T), "Schema"));

    private static SchemaEntry LoadMember<T>(Func<object?> read, string origin) => SchemaEntry.Load<T>(read, origin);
}
