using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>Leads from types that are known only at run time into generic code.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class Reflecting
{
    public const string Needed =
        "A type's members and annotations are found by reflection. "
        + "In a trimmed or Native AOT application, declare each attribute and its rules.";

    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Calls a generic static method.</summary>
    public static TResult Call<TResult>(Type owner, string method, Type[] types, params object?[] arguments) =>
        (TResult)owner.GetMethod(method, Statics)!
            .MakeGenericMethod(types)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    /// <summary>The attribute of a member about which nothing has been said yet.</summary>
    public static AttributeDescriptor AttributeOf(Type owner, MemberInfo member) =>
        Call<AttributeDescriptor>(typeof(Reflecting), nameof(Describe), [owner, Accessors.TypeOf(member)], member);

    private static AttributeDescriptor<T, TValue> Describe<T, TValue>(MemberInfo member)
    {
        if (member is not PropertyInfo { CanRead: false })
        {
            return AttributeDescriptor<T, TValue>.Of(member);
        }

        // Nothing can be read from a bare setter, so nothing may be demanded of it.
        var settings = new AttributeSettings { Traits = AttributeTraits.WriteOnly | AttributeTraits.Optional };
        return new(member, TypeShape.Of(typeof(TValue)), settings, member.Name, [], static _ => default!);
    }
}
