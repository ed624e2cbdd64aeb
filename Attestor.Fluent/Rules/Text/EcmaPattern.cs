using System.Text;
using System.Text.RegularExpressions;

namespace Attestor.Fluent.Rules.Text;

/// <summary>
/// Rewrites a .NET pattern for JSON Schema, which reads ECMA-262 with the <c>u</c> flag and does not anchor.
/// Only constructs known to carry over are taken; anything else gives null.
/// </summary>
internal sealed class EcmaPattern(string pattern, bool isWhole)
{
    private const RegexOptions Harmless =
        RegexOptions.Compiled | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking;

    private readonly StringBuilder result = new();
    private int position;

    private ReadOnlySpan<char> Rest => pattern.AsSpan(position);

    /// <param name="regex">The pattern.</param>
    /// <param name="isWhole">Whether it must match the whole text, and not just some part.</param>
    public static string? Of(Regex regex, bool isWhole = true) =>
        (regex.Options & ~Harmless) == 0 ? new EcmaPattern(regex.ToString(), isWhole).Rewrite() : null;

    private string? Rewrite()
    {
        var (depth, hasAlternatives) = (0, false);
        while (position < pattern.Length)
        {
            var next = pattern[position++];
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            hasAlternatives |= next == '|' && depth == 0;
            var piece = next switch
            {
                '\\' => Escape(inClass: false),
                '[' => Class(),
                '(' => Group(),
                '{' => Repetition(),
                '.' => Unbounded(@"[^\n]"),
                '^' => Unrepeated("^"),

                // .NET also lets $ match before a last line break, which a whole match rules out only at its end.
                '$' when Rest.TrimStart(')') is [] || (depth == 0 && Rest is ['|', ..]) => isWhole ? "$" : @"\n?$",
                '$' => null,
                '}' or ']' => $@"\{next}",
                _ => Literal(next),
            };
            if (piece is null)
            {
                return null;
            }

            result.Append(piece);
        }

        if (!isWhole)
        {
            return result.ToString();
        }

        var endsAnchored = pattern.EndsWith('$') && !pattern.EndsWith(@"\$", StringComparison.Ordinal);
        return hasAlternatives ? $"^(?:{result})$" : $"{(pattern.StartsWith('^') ? "" : "^")}{result}{(endsAnchored ? "" : "$")}";
    }

    private static string? Literal(char letter) => char.IsSurrogate(letter) ? null : letter.ToString();

    // What matches half of a surrogate pair counts an emoji twice in .NET and once in ECMA-262, which only a bound can tell apart.
    private string? Unbounded(string? set) => Rest is ['*' or '+', ..] ? set : null;

    // ECMA-262 refuses a quantifier after an anchor.
    private string? Unrepeated(string anchor) => Rest is ['*' or '+' or '?' or '{', ..] ? null : anchor;

    private string? Group() => Rest is not ['?', ..] ? "(" : Rest is ['?', ':', ..] ? "(" + Take(2) : NamedGroup();

    private string? NamedGroup()
    {
        var name = Rest is ['?', '<', ..] ? Rest[2..Math.Max(2, Rest.IndexOf('>'))].ToString() : "";
        position += name.Length + 3;
        return name.Length > 0 && name.All(char.IsAsciiLetterOrDigit) ? "(?:" : null;
    }

    private string Repetition()
    {
        var inside = Rest[..Math.Max(0, Rest.IndexOf('}'))].ToString();
        var isCount = inside is [>= '0' and <= '9', ..] && inside.Split(',', 2).All(bound => bound.All(char.IsAsciiDigit));
        return isCount ? "{" + Take(inside.Length + 1) : @"\{";
    }

    private string? Class()
    {
        var negated = Rest is ['^', ..];
        var set = new StringBuilder("[").Append(negated ? Take(1) : "");
        for (var first = true; first || Rest[0] != ']'; first = false)
        {
            var next = pattern[position++];

            // .NET subtracts with "-[", and takes a hyphen beside \d or \w literally where ECMA-262 refuses it.
            var isRange = next == '-' && !first && Rest[0] != ']';
            if (next == '[' || (isRange && Rest is ['\\', 'd' or 'w' or 's' or 'p', ..]))
            {
                return null;
            }

            var piece = next == '\\' ? Escape(inClass: true) : next == ']' ? @"\]" : Literal(next);
            if (piece is null)
            {
                return null;
            }

            set.Append(piece);
        }

        set.Append(Take(1));
        return negated ? Unbounded(set.ToString()) : set.ToString();
    }

    private string? Escape(bool inClass)
    {
        var letter = pattern[position++];

        // In .NET these three cover all of Unicode; in ECMA-262, \d and \w are ASCII.
        var set = char.ToLowerInvariant(letter) switch { 'd' => @"\p{Nd}", 'w' => @"\p{L}\p{Mn}\p{Nd}\p{Pc}", 's' => @"\t-\r\x85\p{Z}", _ => null };
        if (set is not null)
        {
            return char.IsUpper(letter) ? inClass ? null : Unbounded($"[^{set}]")
                : inClass ? Rest is ['-', not ']', ..] ? null : set
                : letter == 'd' ? set : $"[{set}]";
        }

        return letter switch
        {
            't' or 'n' or 'r' or 'f' or 'v' or 'x' => $@"\{letter}",
            'u' when Rest is not ['d' or 'D', ..] => @"\u",
            'p' when Rest is ['{', 'L' or 'M' or 'N' or 'P' or 'S' or 'Z', ..] && !(inClass && Rest[Rest.IndexOf('}')..] is [_, '-', not ']', ..]) =>
                @"\p" + Take(Rest.IndexOf('}') + 1),
            'A' when position == 2 => Unrepeated(""),
            'z' when Rest is [] => "",
            '-' => inClass ? @"\-" : "-",
            _ when @"^$\.*+?()[]{}|/".Contains(letter) => $@"\{letter}",
            _ => char.IsLetterOrDigit(letter) || letter == '<' ? null : Literal(letter),
        };
    }

    private string Take(int count) => pattern[position..(position += count)];
}
