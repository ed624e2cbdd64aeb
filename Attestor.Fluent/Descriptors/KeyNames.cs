namespace Attestor.Fluent.Descriptors;

/// <summary>Input keys match regardless of case, spaces, <c>_</c> and <c>-</c>.</summary>
internal static class KeyNames
{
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
}
