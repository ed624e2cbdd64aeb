using System.Globalization;
using Attestor.Fluent.Blazor.Fields;
using Microsoft.Extensions.Primitives;

namespace Attestor.Fluent.Blazor.Drafts;

/// <summary>One field of a posted form.</summary>
/// <param name="Steps">The keys in its name.</param>
/// <param name="Values">Its texts.</param>
/// <param name="AreItems">Whether each text is an item of a list, as for a group of checkboxes.</param>
internal sealed record Posted(string[] Steps, StringValues Values, bool AreItems)
{
    /// <summary>More than any form has, and few enough to follow by recursion.</summary>
    public const int MaxSteps = 256;

    private const int MaxKeyDigits = 9;

    public static Posted Of(string name, StringValues values) =>
        new(Paths.Split(name), values, AreItems: name.EndsWith("[]", StringComparison.Ordinal));

    /// <param name="field">A field of the draft.</param>
    /// <param name="posted">What was posted for it and for its parts.</param>
    /// <param name="depth">How many of their steps lead to it.</param>
    public static void Load(DraftField field, List<Posted> posted, int depth)
    {
        List<DraftField> parts = [];
        foreach (var below in posted.Where(one => one.Steps.Length > depth).GroupBy(one => one.Steps[depth]))
        {
            if (PartOf(field, below.Key) is { } part)
            {
                Load(part, [.. below], depth + 1);
                parts.Add(part);
            }
        }

        if (field.Shape.Kind is ShapeKind.List or ShapeKind.Dictionary)
        {
            field.Retain(parts);
        }

        foreach (var own in posted.Where(one => one.Steps.Length == depth))
        {
            own.LoadInto(field);
        }
    }

    private static DraftField? PartOf(DraftField field, string step)
    {
        if (field.Shape.Kind != ShapeKind.List)
        {
            return field.Part(step);
        }

        var isKey = int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var key);
        return isKey && step.Length <= MaxKeyDigits ? field.ItemOf(key) : null;
    }

    private void LoadInto(DraftField field)
    {
        if (AreItems && field.Shape.Kind == ShapeKind.List)
        {
            foreach (var text in Values.Where(text => !string.IsNullOrEmpty(text)))
            {
                field.Append().Text = text;
            }
        }
        else
        {
            // The last counts, as a hidden field stands before a checkbox so that an empty one is posted too.
            field.Text = Values.LastOrDefault();
        }
    }
}
