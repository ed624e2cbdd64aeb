using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// Where the items of collections stood in the input that they were read from. A set drops and reorders its items, and
/// a dictionary does not remember how its keys were spelt, but a path has to point into what was sent.
/// </summary>
internal sealed class InputPlaces
{
    private readonly Dictionary<object, Origin> origins = new(ReferenceEqualityComparer.Instance);

    /// <summary>Notes the items of a set as they were given.</summary>
    public void NoteItems(object set, object?[] items) => origins[set] = new(items, null);

    /// <summary>Notes how the keys of a dictionary were spelt.</summary>
    public void NoteKeys(object dictionary, object?[] keys, string[] names) => origins[dictionary] = new(keys, names);

    /// <summary>
    /// Has a collection take over the places of the one that it was filled from; false if that has none.
    /// </summary>
    public bool TryInherit(object collection, object source)
    {
        var origin = origins.GetValueOrDefault(source);
        if (origin is not null)
        {
            origins[collection] = new(origin.Values, origin.Names);
        }

        return origin is not null;
    }

    /// <summary>The place of the item that a collection lists at this index; null if it is the plain one.</summary>
    public PathSegment? Find(object collection, int index) =>
        origins.GetValueOrDefault(collection)?.PlacesIn((IEnumerable)collection).ElementAtOrDefault(index);

    /// <summary>A rule's failure about a collection, with the index that it begins with as the input has it.</summary>
    public Failure Relocate(Failure failure, object? collection) =>
        collection is not null && !failure.Path.IsDefaultOrEmpty && failure.Path[0] is { Name: null } first
        && Find(collection, first.Index) is { IsEntry: false } place
            ? failure with { Path = failure.Path.SetItem(0, place) }
            : failure;

    private sealed record Origin(object?[] Values, string[]? Names)
    {
        private PathSegment?[]? places;

        public PathSegment?[] PlacesIn(IEnumerable collection) => places ??= Locate(collection);

        private PathSegment?[] Locate(IEnumerable collection)
        {
            // A set keeps the first of equal items, and a dictionary the value of the last of equal keys.
            Dictionary<object, int> indexes = new(WholeValueComparer.For<object>());
            foreach (var (index, value) in Names is null ? Values.Index() : Values.Index().Reverse())
            {
                indexes.TryAdd(value ?? DBNull.Value, index);
            }

            var kept = Names is null
                ? collection.Cast<object?>()
                : Collections.Entries(collection).Select(entry => entry.Key);
            return
            [
                .. kept.Select(value => !indexes.TryGetValue(value ?? DBNull.Value, out var index) ? null
                    : Names is null ? PathSegment.At(index)
                    : PathSegment.Entry(Names[index])),
            ];
        }
    }
}
