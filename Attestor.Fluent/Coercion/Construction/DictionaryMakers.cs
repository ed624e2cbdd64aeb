using System.Collections;
using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;
using static Attestor.Fluent.Coercion.Construction.CollectionTypes;

namespace Attestor.Fluent.Coercion.Construction;

internal delegate object DictionaryMaker(IEnumerable<KeyValuePair<object, object?>> entries);

/// <summary>Finds how to make a dictionary, or another collection of key-value pairs, of a declared type.</summary>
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
        if (typeof(IDictionary).IsAssignableFrom(type) && type.GetConstructor([]) is { } plain)
        {
            return entries =>
            {
                var dictionary = (IDictionary)plain.Invoke(null);
                foreach (var (key, value) in entries)
                {
                    dictionary[key] = value;
                }

                return dictionary;
            };
        }

        if (OneByOne(type, arguments, "SetItem", "Add") is { } add)
        {
            return entries => add(entries.Select(entry => new[] { entry.Key, entry.Value }));
        }

        var mutable = Close(typeof(Dictionary<,>), arguments);
        var makeMutable = For(shape with { Type = mutable }, place);
        if (type.IsSZArray || type.IsInterface || TypeShape.IsImmutableArray(type))
        {
            var pair = Close(typeof(KeyValuePair<,>), arguments);
            var makeList = ListMakers.For(new(type, false, new(pair, false, null, null), null), place);
            return entries => makeList([.. ((IEnumerable)makeMutable(entries)).Cast<object?>()]);
        }

        var fromMutable = IsOneOf(type, typeof(FrozenDictionary<,>))
            ? Frozen(typeof(FrozenDictionary), nameof(FrozenDictionary.ToFrozenDictionary), arguments)
            : FromWhole(type, mutable) ?? throw Unknown(type, place);
        return entries => fromMutable(makeMutable(entries));
    }
}
