using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

// The names of a table's columns, which are matched as those of each row will be.
internal sealed partial class EntityReader
{
    public override Header Match(IEnumerable<Heading> columns, AttestOptions options)
    {
        assembler.RequireBuildable(null);
        var header = new Header();
        var byAttribute = columns.Select(Resolve).ToLookup(found => found.Index, found => found.Column);
        for (var i = 0; i < attributes.Length; i++)
        {
            var attribute = attributes[i].Attribute;
            if (attribute.IsReadOnly)
            {
                header.Ignored.UnionWith(byAttribute[i].Select(column => column.Ordinal));
            }
            else if (byAttribute.Contains(i))
            {
                header.Add(attribute.Name, Match(attributes[i].Reader, [.. byAttribute[i]], options));
            }
            else if (!attribute.CollectsUnknownKeys && assembler.NeedsKey(i, options))
            {
                header.Missing.Add([attribute.Name]);
            }
        }

        foreach (var discriminator in byAttribute.Where(group => group.Key >= attributes.Length))
        {
            header.NoteRepeats(discriminator);
        }

        if (Takes(collector, null))
        {
            header.NoteRepeats(byAttribute[-1].Where(column => !string.IsNullOrWhiteSpace(column.Key.Text)));
        }
        else
        {
            header.Unknown.UnionWith(byAttribute[-1].Select(column => column.Ordinal));
        }

        return header;
    }

    /// <summary>Matches the columns that have led to one attribute.</summary>
    private static Header Match(ValueReader reader, List<Heading> columns, AttestOptions options)
    {
        var whole = columns.FindAll(column => column.Key.IsAtEnd);
        var header = whole.Count == 0 ? reader.Match(columns, options) : new();

        // Beside id, _id is another column and no repeat.
        var others = whole.Exists(column => column.Distance != KeyDistance.Ends)
            ? whole.FindAll(column => column.Distance == KeyDistance.Ends)
            : [];
        header.Unknown.UnionWith(others.Select(column => column.Ordinal));
        header.NoteRepeats(whole.Where(column => !column.Key.IsAtItemMark).Except(others));
        return header;
    }

    private (int Index, Heading Column) Resolve(Heading column)
    {
        var key = column.Key;
        var (index, distance) = keys.Take(ref key, 0);
        var leadsIn = index >= 0 && (key.IsAtEnd || (index < attributes.Length && attributes[index].Reader.HasParts));
        return leadsIn ? (index, new(column.Ordinal, key, distance)) : (-1, column);
    }
}
