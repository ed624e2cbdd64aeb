using System.Collections;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>The attribute that has collected unknown keys, whose entries are put out beside the others.</summary>
internal sealed class CollectedKeys(AttributeDescriptor attribute, EntityShape shape, OutputEngine engine)
{
    private readonly KeyTable declared = KeyTable.Of(shape);

    public Place Values { get; } = OutputMember.PlaceOf(attribute, engine).Items;

    /// <summary>The entries, without those that would be read back as a declared attribute.</summary>
    public IEnumerable<KeyValuePair<string, object?>> Of(object entity) =>
        OutputMember.Read(attribute, entity) is IEnumerable entries
            ? Collections.Entries(entries)
                .Select(entry => Raw.Pair((string)entry.Key, entry.Value))
                .Where(entry => declared.Find(entry.Key).Index < 0)
            : [];
}
