using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>The keys that an entity reads, in any of its cases, matched as its readers match them.</summary>
internal sealed class DeclaredKeys(EntityShape entity)
{
    private readonly ImmutableArray<(string[] Names, KeyTable Table)> cases =
        [.. (entity.Cases.IsEmpty ? [entity] : entity.Cases).Select(TableOf)];

    /// <summary>The name that the key leads to in each case that has one.</summary>
    public IEnumerable<string> NamesOf(string key)
    {
        foreach (var (names, table) in cases)
        {
            var path = new FormKey(key);
            var whole = table.Find(key);
            var match = whole.Index >= 0 ? whole : table.Take(ref path, 0);
            if (match.Index >= 0)
            {
                yield return names[match.Index];
            }
        }
    }

    /// <summary>The same for a key that is no path.</summary>
    public IEnumerable<string> NamesOfWhole(string key) =>
        from entry in cases
        let index = entry.Table.Find(key).Index
        where index >= 0
        select entry.Names[index];

    /// <summary>Moves a field past the name that its key begins with, and gives that; null if there is none.</summary>
    public string? TakeName(FormField field)
    {
        foreach (var (names, table) in cases)
        {
            if (table.Take(ref field.Key, 0) is { Index: >= 0 } match)
            {
                field.Distance += (int)match.Distance;
                return names[match.Index];
            }
        }

        return null;
    }

    private static (string[] Names, KeyTable Table) TableOf(EntityShape shape)
    {
        var tags = shape.FallbackKey is { } key ? shape.Tags.Add(new(key, "")) : shape.Tags;
        var ownKeys = tags.Where(tag => shape.TwinOf(tag) is null).Select(tag => tag.Key);
        return ([.. shape.Attributes.Select(attribute => attribute.Name), .. ownKeys], KeyTable.Of(shape));
    }
}
