using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>An instance that is only made to see which members start with a value. Metadata cannot tell that.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class BlankInstance
{
    /// <summary>Null for an abstract type.</summary>
    [SuppressMessage("Usage", "CA1816", Justification = "No finalizer may see an instance that is half constructed.")]
    public static object? Of(Type type, ConstructorInfo? constructor)
    {
        if (type.IsAbstract)
        {
            return null;
        }

        var blank = RuntimeHelpers.GetUninitializedObject(type);
        GC.SuppressFinalize(blank);
        try
        {
            constructor?.Invoke(blank, [.. constructor.GetParameters().Select(ArgumentFor)]);
        }
        catch (TargetInvocationException)
        {
            // A guard has refused the empty arguments. The initializers have run before it.
        }

        return blank;
    }

    /// <summary>What a member starts as; null if that is the default of its type, or cannot be read yet.</summary>
    public static object? ValueOf(AttributeDescriptor attribute, object? blank)
    {
        try
        {
            var value = blank is null ? null : attribute.StoredIn(blank);
            return Nulls.IsNull(value) || value.Equals(Nulls.DefaultOf(attribute.ValueType)) ? null : value;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static object? ArgumentFor(ParameterInfo parameter)
    {
        var type = Members.TypeOf(parameter);
        if (type == typeof(string))
        {
            return "";
        }

        if (TypeShape.Of(type) is not { Item.Type: var item, Key: var key } || type.IsValueType)
        {
            return null;
        }

        Type[] candidates = key is null
            ? [type, typeof(List<>).MakeGenericType(item), typeof(HashSet<>).MakeGenericType(item)]
            : [type, typeof(Dictionary<,>).MakeGenericType(key, item)];
        return type.IsArray
            ? Array.CreateInstanceFromArrayType(type, new int[type.GetArrayRank()])
            : candidates.Where(candidate => !candidate.IsAbstract && type.IsAssignableFrom(candidate))
                .Select(candidate => CollectionTypes.New(candidate))
                .FirstOrDefault();
    }
}
