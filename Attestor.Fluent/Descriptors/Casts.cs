using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>Fits a policy of one type to values of another.</summary>
internal static class Casts
{
    /// <summary>Whether every value of <paramref name="value"/> other than null is a <paramref name="target"/>.</summary>
    public static bool Fits(Type value, Type target) =>
        (Nullable.GetUnderlyingType(target) ?? target).IsAssignableFrom(Nullable.GetUnderlyingType(value) ?? value);

    public static PolicyDescriptor Fit<T, TInner>(PolicyDescriptor policy) =>
        typeof(T) == typeof(TInner) ? policy : new CastDescriptor<T, TInner>(policy, isSubtype: false);

    /// <summary>
    /// The policy on each item or key of a collection, which declares them as <paramref name="itemType"/>.
    /// </summary>
    public static PolicyDescriptor Each<T, TInner>(
        Type itemType, PolicyDescriptor policy, PolicyKind kind = PolicyKind.Each) =>
        itemType == typeof(TInner) ? new EachDescriptor<T, TInner>(policy, kind)
        : RuntimeFeature.IsDynamicCodeSupported
            ? (PolicyDescriptor)Generic(nameof(EachOf), typeof(T), itemType, typeof(TInner))
                .Invoke(null, [policy, kind])!
        : EachOf<T, object?, TInner>(policy, kind);

    /// <summary>Converts a value that is not null. To and from <see cref="Nullable{T}"/> it does not box.</summary>
    public static Func<T, TInner> Converter<T, TInner>() =>
        (Func<T, TInner>?)NullableConverter(typeof(T), typeof(TInner), typeof(Func<T, TInner>)) ?? (static value => (TInner)(object)value!);

    public static PolicyDescriptor EachOf<T, TItem, TInner>(PolicyDescriptor policy, PolicyKind kind) =>
        new EachDescriptor<T, TItem>(Fit<TItem, TInner>(policy), kind);

    public static T Unwrap<T>(T? value)
        where T : struct => value.GetValueOrDefault();

    public static T? Wrap<T>(T value)
        where T : struct => value;

    private static Delegate? NullableConverter(Type from, Type to, Type converter) =>
        !from.IsValueType || !RuntimeFeature.IsDynamicCodeSupported ? null
        : Nullable.GetUnderlyingType(from) == to ? Generic(nameof(Unwrap), to).CreateDelegate(converter)
        : Nullable.GetUnderlyingType(to) == from ? Generic(nameof(Wrap), from).CreateDelegate(converter)
        : null;

    [RequiresDynamicCode("Instantiates a generic method.")]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "These methods put no demands on the members of their type arguments.")]
    private static MethodInfo Generic(string name, params Type[] arguments) => typeof(Casts).GetMethod(name)!.MakeGenericMethod(arguments);
}
