using System.Collections;
using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules.Collections;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;
using static Attestor.Fluent.Coercion.Construction.CollectionTypes;

namespace Attestor.Fluent.Coercion.Construction;

/// <param name="entries">The entries. Of those with equal keys, the last wins.</param>
/// <param name="comparer">The comparer of the keys; null for the default.</param>
internal delegate object DictionaryMaker(List<KeyValuePair<object, object?>> entries, object? comparer = null);

/// <summary>Finds how to make a dictionary, or another collection of key-value pairs, of a declared type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CollectionTypes.Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CollectionTypes.Kept)]
internal static class DictionaryMakers
{
    [DynamicDependency(PublicConstructors, typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(OrderedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyDictionary<,>))]
    [DynamicDependency("Empty", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("SetItem", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("Empty", typeof(ImmutableSortedDictionary<,>))]
    [DynamicDependency("SetItem", typeof(ImmutableSortedDictionary<,>))]
    public static DictionaryMaker For(TypeShape shape, string place)
    {
        Type[] arguments = [shape.Key!, shape.Item!.Type];
        var type = Concrete(shape.Underlying, arguments, typeof(Dictionary<,>), typeof(ImmutableDictionary<,>));
        var make = For(type, shape, arguments, place);
        return IsFrameworks(type)
            ? (entries, comparer) => make(entries, comparer ?? Comparers.Seeded(arguments[0], entries.Count))
            : make;
    }

    private static DictionaryMaker For(Type type, TypeShape shape, Type[] arguments, string place)
    {
        if (typeof(IDictionary).IsAssignableFrom(type) && type.GetConstructor([]) is { } plain)
        {
            return BySetting(type, ConstructorInvoker.Create(plain));
        }

        if (OneByOne(type, arguments, "SetItem", "Add") is { } add)
        {
            return (entries, comparer) =>
                add(Distinct(entries).Select(entry => new[] { entry.Key, entry.Value }), comparer);
        }

        var mutable = Close(typeof(Dictionary<,>), arguments);
        var makeMutable = For(shape with { Type = mutable }, place);
        if (type.IsSZArray || type.IsInterface || TypeShape.IsImmutableArray(type))
        {
            var pair = Close(typeof(KeyValuePair<,>), arguments);
            var makeList = ListMakers.For(new(type, false, new(pair, false, null, null), null), place);
            return (entries, comparer) => makeList([.. ((IEnumerable)makeMutable(entries, comparer)).Cast<object?>()]);
        }

        if (IsOneOf(type, typeof(FrozenDictionary<,>)))
        {
            var freeze = Frozen(typeof(FrozenDictionary), nameof(FrozenDictionary.ToFrozenDictionary), arguments);
            return (entries, comparer) => freeze(makeMutable(entries, comparer), comparer);
        }

        var wrap = FromWhole(type, mutable) ?? throw Unknown(type, place);
        return (entries, comparer) => wrap(makeMutable(entries, comparer));
    }

    private static DictionaryMaker BySetting(Type type, ConstructorInvoker plain)
    {
        var isSortedList = Members.Lineage(type).Any(level => IsOneOf(level, typeof(SortedList<,>)));
        return (entries, comparer) =>
        {
            var dictionary = (IDictionary)(comparer is null ? plain.Invoke() : New(type, comparer)!);
            foreach (var (key, value) in isSortedList ? InOrder(entries, dictionary) : entries)
            {
                dictionary[key] = value;
            }

            return dictionary;
        };
    }

    /// <summary>A sorted list moves all its later entries for each one that does not come last.</summary>
    private static List<KeyValuePair<object, object?>> InOrder(
        List<KeyValuePair<object, object?>> entries, IDictionary list) =>
        list.GetType().GetProperty("Comparer")?.GetValue(list) is IComparer comparer
            ? [.. entries.OrderBy(entry => entry.Key, Comparer<object>.Create(comparer.Compare))]
            : entries;

    private static OrderedDictionary<object, object?> Distinct(List<KeyValuePair<object, object?>> entries)
    {
        OrderedDictionary<object, object?> distinct = new(WholeValueComparer.For<object>());
        entries.ForEach(entry => distinct[entry.Key] = entry.Value);
        return distinct;
    }
}
