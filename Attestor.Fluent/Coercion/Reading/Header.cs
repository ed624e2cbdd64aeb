using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>A column of a table, on its way down to the reader that wants it.</summary>
/// <param name="Ordinal">Its position.</param>
/// <param name="Key">Its name, without the steps that have led here.</param>
/// <param name="Distance">How near the last of those was.</param>
internal readonly record struct Heading(int Ordinal, FormKey Key, KeyDistance Distance = KeyDistance.Exact);

/// <summary>How the columns of a table fit a reader.</summary>
internal sealed class Header
{
    private static readonly Failure MissingColumn = Failure.Unfinished("required", "required.column");

    /// <summary>The paths of the attributes that need a column and have none.</summary>
    public List<ImmutableArray<string>> Missing { get; private init; } = [];

    /// <summary>The columns that give a value which an earlier one gives.</summary>
    public HashSet<int> Repeated { get; private init; } = [];

    public HashSet<int> Unknown { get; private init; } = [];

    /// <summary>The columns that are known, but that input may not write.</summary>
    public HashSet<int> Ignored { get; private init; } = [];

    /// <summary>What is wrong whichever case a row is of.</summary>
    public static Header Common(Header first, Header second) => new()
    {
        Missing = first.Missing.FindAll(path => second.Missing.Exists(other => other.SequenceEqual(path))),
        Repeated = [.. first.Repeated.Union(second.Repeated)],
        Unknown = [.. first.Unknown.Intersect(second.Unknown)],
        Ignored = [.. first.Ignored.Union(first.Unknown).Intersect(second.Ignored.Union(second.Unknown))],
    };

    /// <summary>Notes the columns that lead to the same place as an earlier one.</summary>
    public void NoteRepeats(IEnumerable<Heading> columns) => Repeated.UnionWith(columns
        .GroupBy(column => string.Join('.', column.Key.Steps()))
        .SelectMany(same => same.Skip(1))
        .Select(column => column.Ordinal));

    /// <summary>Takes over what was found inside an attribute.</summary>
    public void Add(string name, Header inner)
    {
        Missing.AddRange(inner.Missing.Select(path => path.Insert(0, name)));
        Repeated.UnionWith(inner.Repeated);
        Unknown.UnionWith(inner.Unknown);
        Ignored.UnionWith(inner.Ignored);
    }

    /// <summary>The missing columns, and then the others that have a fault, under their names as given.</summary>
    public IEnumerable<Failure> Failures(IReadOnlyList<string> names, bool rejectsUnknown)
    {
        foreach (var path in Missing)
        {
            yield return MissingColumn with { Path = [.. path.Select(PathSegment.Named)] };
        }

        foreach (var (ordinal, name) in names.Index())
        {
            var failure = Repeated.Contains(ordinal) ? Unreadable.DuplicateKey
                : Unknown.Contains(ordinal) && rejectsUnknown ? Unreadable.UnknownKey
                : Unknown.Contains(ordinal) || Ignored.Contains(ordinal)
                    ? Unreadable.UnknownKey with { Kind = FailureKind.Warning }
                : null;
            if (failure is not null)
            {
                yield return failure with { Path = [PathSegment.Named(name)] };
            }
        }
    }
}
