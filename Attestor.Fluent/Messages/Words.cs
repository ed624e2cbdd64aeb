using System.Text.RegularExpressions;

namespace Attestor.Fluent.Messages;

/// <summary>Spells an identifier as words.</summary>
internal static partial class Words
{
    /// <summary>A run of capitals, perhaps in the plural; a word; or a number.</summary>
    [GeneratedRegex(@"(?<capitals>\p{Lu}{2,}s?(?![\p{Ll}\p{M}]))|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{L}|\p{N}+")]
    private static partial Regex Word { get; }

    /// <summary><c>DateOfBirth</c> is "Date of birth", and <c>VATNumber2</c> is "VAT number 2".</summary>
    public static string Of(string identifier)
    {
        var words = Word.Matches(identifier).Select(Spell);
        return string.Join(' ', words) is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : identifier;
    }

    private static string Spell(Match word) =>
        word.Groups["capitals"].Success || word.Length == 1 ? word.Value : word.Value.ToLowerInvariant();
}
