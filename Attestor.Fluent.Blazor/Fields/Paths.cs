using System.Text.RegularExpressions;

namespace Attestor.Fluent.Blazor.Fields;

/// <summary>Writes paths as violations do, and splits paths and pointers into names, keys and indexes.</summary>
internal static partial class Paths
{
    [GeneratedRegex("""\["(?<quoted>(?:[^"\\]|\\.)*)"\]|\[(?<plain>[^\]]+)\]|(?<plain>[^.\[\]]+)""")]
    private static partial Regex Step { get; }

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape { get; }

    public static string Item(string list, string index) => $"{list}[{index}]";

    public static string Member(string owner, string name)
    {
        if (name.Length == 0 || name.AsSpan().ContainsAny(".[]\""))
        {
            return $"{owner}[\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"]";
        }

        return owner.Length == 0 ? name : $"{owner}.{name}";
    }

    public static string[] Split(string path) => [.. Step.Matches(path).Select(TokenOf)];

    public static string[] SplitPointer(string pointer) =>
        [.. pointer.Split('/').Skip(1).Select(token => token.Replace("~1", "/").Replace("~0", "~"))];

    private static string TokenOf(Match step) => step.Groups["quoted"] is { Success: true } quoted
        ? Escape.Replace(quoted.Value, "$1")
        : step.Groups["plain"].Value;
}
