using System.Text;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>Prints violations as a tree, for a programmer to read.</summary>
internal static class ReportPrinter
{
    private const int MaxIndent = 64;

    public static string Print(Type? type, bool isValid, ImmutableArray<Violation> violations, ImmutableArray<Violation> warnings)
    {
        var text = new StringBuilder(type is null ? "The input" : TypeNames.Of(type)).Append(isValid ? " is valid" : " is invalid");
        Branches(text, "", violations.AddRange(warnings), firstWarning: violations.Length);
        return text.ToString();
    }

    private static string Line(Violation violation) => violation.Site.Location is { } location
        ? $"{Location.Path(location, shortened: true)}: {violation.Message} ({violation.Key})"
        : violation.ToString();

    private static void Branches(StringBuilder text, string indent, ImmutableArray<Violation> violations, int firstWarning)
    {
        for (var i = 0; i < violations.Length; i++)
        {
            var isLast = i == violations.Length - 1;
            text.AppendLine().Append(indent).Append(isLast ? "└─ " : "├─ ").Append(i < firstWarning ? "" : "warning: ");
            if (indent.Length > 3 * MaxIndent)
            {
                text.Append('…');
                continue;
            }

            // A key from the input may hold line breaks, which must not pass for lines of the report.
            text.Append(Line(violations[i]).ReplaceLineEndings(" "));
            Branches(text, indent + (isLast ? "   " : "│  "), violations[i].Causes, int.MaxValue);
        }
    }
}
