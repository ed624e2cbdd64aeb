using System.Text.RegularExpressions;

namespace Attestor.Fluent.AspNetCore.Problems;

internal enum StepKind
{
    Member,
    Index,

    /// <summary>The key of a dictionary, or a name that needs quoting.</summary>
    Key,
}

/// <summary>Takes apart a <see cref="Violation.MemberPath"/>.</summary>
internal static partial class PathSteps
{
    public static IEnumerable<(StepKind Kind, string Text)> Of(string memberPath) =>
        Step().Matches(memberPath).Select(step =>
            step.Groups["member"] is { Success: true } member ? (StepKind.Member, member.Value)
            : step.Groups["index"] is { Success: true } index ? (StepKind.Index, index.Value)
            : (StepKind.Key, Escape().Replace(step.Groups["key"].Value, "$1")));

    [GeneratedRegex("""\["(?<key>(?>[^"\\]+|\\.)*)"\]|\[(?<index>[0-9]+)\]|(?<member>[^.\[]+)""")]
    private static partial Regex Step();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
