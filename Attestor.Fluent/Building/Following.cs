using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>Fits a policy to the type of what follows it, or says why it does not fit.</summary>
internal static class Following
{
    public static PolicyDescriptor DescriptorOf<TTarget>(Policy<TTarget> policy, string place) => policy?.Descriptor ?? throw IsNull(place);

    public static PolicyDescriptor Lazy<TTarget>(Func<Policy<TTarget>?> policy)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return new LazyDescriptor<TTarget>(policy, () => policy()?.Descriptor);
    }

    public static PolicyDescriptor Whole<T, TTarget>(PolicyDescriptor policy, string place) =>
        Casts.Fits(typeof(T), typeof(TTarget)) ? Casts.Fit<T, TTarget>(policy) : throw Misfit(place, typeof(T), typeof(TTarget));

    public static PolicyDescriptor Each<T, TItem>(PolicyDescriptor policy, string place) =>
        TypeShape.Of(typeof(T)).Item is { } item && Casts.Fits(item.Type, typeof(TItem))
            ? Casts.Each<T, TItem>(item.Type, policy)
            : throw ItemMisfit(place, typeof(T), typeof(TItem));

    public static PolicyDescriptor EachKey<T, TKey>(PolicyDescriptor policy, string place) =>
        TypeShape.Of(typeof(T)).Key is { } key && Casts.Fits(key, typeof(TKey))
            ? Casts.Each<T, TKey>(key, policy, PolicyKind.EachKey)
            : throw KeyMisfit(place, typeof(T), typeof(TKey));

    public static PolicyDescriptor Subtype<T, TDerived>(PolicyDescriptor policy, string place) => typeof(T).IsAssignableFrom(typeof(TDerived))
        ? new CastDescriptor<T, TDerived>(policy, isSubtype: true)
        : throw new SchemaException(
            $"{place} is of type {TypeNames.Of(typeof(T))}, and {TypeNames.Of(typeof(TDerived))} does not derive from that. "
            + "Use a policy of a type that does.");

    /// <summary>A subtype's schema without the rules that it has included from the base, which would else run twice.</summary>
    public static PolicyDescriptor Beyond<TDerived>(PolicyDescriptor policy, SchemaParts known)
    {
        if (policy is not SchemaDescriptor<TDerived> schema || !schema.Rules.Any(IsKnown))
        {
            return policy;
        }

        return new SchemaDescriptor<TDerived>(schema.Parts with { Steps = schema.Parts.Steps.RemoveAll(IsKnown) });

        bool IsKnown(RuleDescriptor step) => step.Role != RuleRole.Opening && known.Steps.Any(step.Repeats);
    }

    private static SchemaException IsNull(string place) =>
        new($"{place} follows a policy that is null. If that is assigned later, or is this very schema, pass a function: () => policy.");

    private static SchemaException Misfit(string place, Type value, Type target) =>
        new($"{place} is of type {TypeNames.Of(value)}, so a check on {TypeNames.Of(target)} does not fit it. {Remedy(value, target)}");

    private static SchemaException ItemMisfit(string place, Type value, Type target) => new(TypeShape.Of(value).Item is { } item
        ? $"{place} has items of type {TypeNames.Of(item.Type)}, so a policy of {TypeNames.Of(target)} does not fit them. Use a policy of that type."
        : $"{place} is of type {TypeNames.Of(value)}, which has no items. Use Follow in place of Each.");

    private static SchemaException KeyMisfit(string place, Type value, Type target) =>
        new(TypeShape.Of(value).Key is { } key
        ? $"{place} has keys of type {TypeNames.Of(key)}, so a policy of {TypeNames.Of(target)} does not fit them. "
            + "Use a policy of that type."
        : $"{place} is of type {TypeNames.Of(value)}, which has no keys. Use EachKey on a dictionary.");

    private static string Remedy(Type value, Type target) =>
        TypeShape.Of(value).Item is { } item && Casts.Fits(item.Type, target) ? "Use Each to apply a policy to its items."
        : value.IsAssignableFrom(target) ? "Use Subtype to apply a policy to the values of that type."
        : "Use one for that type, or project the value with policy.For(…).";
}
