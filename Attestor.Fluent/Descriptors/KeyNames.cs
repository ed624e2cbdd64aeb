namespace Attestor.Fluent.Descriptors;

/// <summary>How far a key is from a name that it matches. The nearer of two keys wins.</summary>
internal enum KeyDistance : byte
{
    Exact,
    Case,

    /// <summary>As <c>unit_price</c> is from <c>unitPrice</c>.</summary>
    Separators,

    /// <summary>As <c>_id</c> is from <c>id</c>: a mark at either end often makes another name.</summary>
    Ends,

    /// <summary>Added to the distance from an alias, so that any spelling of the name itself is nearer.</summary>
    Alias,
}

/// <summary>Input keys match regardless of case, spaces, <c>_</c> and <c>-</c>.</summary>
internal static class KeyNames
{
    /// <summary>For a key that folds as the name does.</summary>
    public static KeyDistance Distance(ReadOnlySpan<char> key, ReadOnlySpan<char> name) =>
        key.SequenceEqual(name) ? KeyDistance.Exact
        : key.Equals(name, StringComparison.OrdinalIgnoreCase) ? KeyDistance.Case
        : MarkedEnds(key) == MarkedEnds(name) ? KeyDistance.Separators
        : KeyDistance.Ends;

    /// <summary>
    /// The first column of a file may begin with its byte-order mark, perhaps decoded as Latin-1, which also keeps a
    /// CSV reader from removing the quotes around the name.
    /// </summary>
    public static ReadOnlySpan<char> WithoutByteOrderMark(ReadOnlySpan<char> key) => key switch
    {
        ['\uFEFF', .. var rest] => rest.Trim('"'),
        ['\u00EF', '\u00BB', '\u00BF', .. var rest] => rest.Trim('"'),
        _ => key,
    };

    public static bool AreAlike(string first, string second) => Fold(first) == Fold(second);

    public static string Fold(string name)
    {
        var buffer = name.ToCharArray();
        return new(buffer, 0, Fold(buffer, buffer));
    }

    /// <summary>
    /// Writes the form that matching keys share, and returns its length. The buffer is at least as long as the name, and may be the
    /// name itself.
    /// </summary>
    public static int Fold(ReadOnlySpan<char> name, Span<char> buffer)
    {
        var length = 0;
        foreach (var letter in name)
        {
            if (letter is not ('_' or '-') && !char.IsWhiteSpace(letter))
            {
                buffer[length++] = char.ToUpperInvariant(letter);
            }
        }

        return length;
    }

    private static (bool First, bool Last) MarkedEnds(ReadOnlySpan<char> name) =>
        (name.TrimStart() is ['_' or '-', ..], name.TrimEnd() is [.., '_' or '-']);
}
