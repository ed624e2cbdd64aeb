using System.Text.RegularExpressions;
using Attestor.Fluent.Tests.Docs;

namespace Attestor.Fluent.Tests.Blazor;

public sealed partial class ManualTests
{
    [GeneratedRegex("```razor\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex RazorBlock { get; }

    [Test]
    public void Each_line_of_Razor_in_the_manual_stands_in_the_sample()
    {
        var sample = Repository.Files("docs/samples", "*.razor").SelectMany(file => Lines(Repository.Page(file)));
        var shown = RazorBlock.Matches(Repository.Page("docs/blazor.md"))
            .SelectMany(block => Lines(block.Groups[1].Value))
            .ToList();

        shown.ShouldNotBeEmpty();
        shown.Except(sample).ShouldBeEmpty();
    }

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.TrimEntries);
}
