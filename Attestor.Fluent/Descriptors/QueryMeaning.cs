namespace Attestor.Fluent;

/// <summary>What a rule is to mean in a query, where databases differ from .NET.</summary>
public enum QueryMeaning
{
    /// <summary>Just what it means to <c>IsValid</c>. A rule for which that cannot be promised is refused.</summary>
    Exact,

    /// <summary>
    /// What the database's own operators mean: its collation for the order of text, its dialect of regular expressions,
    /// its idea of white space, and its order of GUIDs, instants, durations and NaN.
    /// </summary>
    Database,
}
