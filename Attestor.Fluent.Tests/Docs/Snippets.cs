using System.Text.RegularExpressions;

namespace Attestor.Fluent.Tests.Docs;

/// <summary>Cuts named snippets from source files and puts them into the fences of Markdown pages.</summary>
internal sealed partial class Snippets
{
    private readonly Dictionary<string, string[]> byName = [];

    /// <summary>Mistakes that filling the fences cannot mend.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>The fences that differed from their snippets.</summary>
    public List<string> Drifted { get; } = [];

    public void Collect(string file, string[] lines)
    {
        var open = new Stack<(string Name, int Line)>();
        foreach (var (index, line) in lines.Index())
        {
            if (SourceMarker().Match(line) is not { Success: true } marker)
            {
                continue;
            }

            if (marker.Groups["name"].Success)
            {
                open.Push((marker.Groups["name"].Value, index + 1));
            }
            else if (!open.TryPop(out var begun))
            {
                Problems.Add($"{file}:{index + 1}: no snippet is open here.");
            }
            else if (!byName.TryAdd(begun.Name, Cut(lines[begun.Line..index])))
            {
                Problems.Add($"{file}:{begun.Line}: the snippet {begun.Name} is defined twice.");
            }
        }

        Problems.AddRange(open.Select(begun => $"{file}:{begun.Line}: the snippet {begun.Name} never ends."));
    }

    /// <summary>The page with every marked fence holding its snippet.</summary>
    public List<string> Fill(string file, string[] lines)
    {
        List<string> filled = [];
        for (var index = 0; index < lines.Length; index++)
        {
            filled.Add(lines[index]);
            var place = $"{file}:{index + 1}";
            var name = index > 0 && PageMarker().Match(lines[index - 1]) is { Success: true } marker ? marker.Groups["name"].Value : null;
            var fence = Fence().Match(lines[index]);
            var end = fence.Success ? Array.FindIndex(lines, index + 1, line => line.Trim() == fence.Groups["ticks"].Value) : -1;
            if (end >= 0)
            {
                filled.AddRange([.. Body(place, name, fence, lines[(index + 1)..end]), lines[end]]);
                index = end;
            }
            else if (fence.Success || name is not null)
            {
                Problems.Add($"{place}: a fence must start here and be closed.");
            }
        }

        return filled;
    }

    private string[] Body(string place, string name, Match fence, string[] current)
    {
        if (name is null)
        {
            if (fence.Groups["language"].Value.ToUpperInvariant() is "CSHARP" or "CS" or "C#")
            {
                Problems.Add($"{place}: this C# has no <!-- snippet: name --> directly above it.");
            }

            return current;
        }

        if (!byName.TryGetValue(name, out var snippet))
        {
            Problems.Add($"{place}: no source file defines the snippet {name}.");
            return current;
        }

        string[] expected = [.. snippet.Select(line => (fence.Groups["indent"].Value + line).TrimEnd())];
        if (!expected.SequenceEqual(current))
        {
            Drifted.Add($"{place}: {name}");
        }

        return expected;
    }

    private static string[] Cut(string[] lines)
    {
        var code = lines.Where(line => !SourceMarker().IsMatch(line)).Select(line => line.TrimEnd()).ToList();
        var indent = code.Where(line => line.Length > 0).Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        return [.. code.Select(line => line.Length > 0 ? line[indent..] : line)];
    }

    [GeneratedRegex(@"^\s*// (begin-snippet: *(?<name>\S+)|end-snippet)\s*$")]
    private static partial Regex SourceMarker();

    [GeneratedRegex(@"^\s*<!-- snippet: *(?<name>\S+) *-->\s*$")]
    private static partial Regex PageMarker();

    [GeneratedRegex(@"^(?<indent>\s*)(?<ticks>`{3,}|~{3,}) *(?<language>[^\s`]*)[^`]*$")]
    private static partial Regex Fence();
}
