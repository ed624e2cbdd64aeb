using System.Collections;
using System.Collections.Concurrent;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>A set or dictionary that has a setter. What replaces its value is to compare keys as that did.</summary>
internal sealed class KeyedMember(AttributeDescriptor attribute)
{
    private readonly ConcurrentDictionary<Type, Delegate> makers = new();

    public static KeyedMember? For(AttributeDescriptor attribute) =>
        attribute.Writer is null && attribute.Shape.Item is not null
        && (attribute.Shape.Key is not null || CollectionTypes.IsSet(attribute.Shape.Underlying))
            ? new(attribute)
            : null;

    /// <summary>Gives the collection in the cell the comparer of the one that the entity holds now.</summary>
    /// <returns>False if two keys are then one, and the call rejects repeated keys.</returns>
    public bool KeepComparer(object entity, ref Cell cell, Intake intake)
    {
        if (!Blueprint.TryRead(attribute, entity, out var held) || Comparers.OwnOf(held) is not { } comparer
            || cell.Value.Boxed is not IEnumerable given || Comparers.OwnOf(given) is not null)
        {
            return true;
        }

        var maker = makers.GetOrAdd(CollectionTypes.PublicTypeOf(held!), MakerOf);
        var rebuilt = maker is DictionaryMaker makeDictionary
            ? makeDictionary([.. Collections.Entries(given)], comparer)
            : ((ListMaker)maker)([.. given.Cast<object?>()], comparer);
        intake.NoteRefill(rebuilt, given);
        cell.Store(rebuilt);
        return !intake.Options.RejectUnknownKeys || (rebuilt as IDictionary)?.Count == (given as IDictionary)?.Count;
    }

    private Delegate MakerOf(Type type) => attribute.Shape.Key is null
        ? ListMakers.For(attribute.Shape with { Type = type }, attribute.MemberName)
        : DictionaryMakers.For(attribute.Shape with { Type = type }, attribute.MemberName);
}
