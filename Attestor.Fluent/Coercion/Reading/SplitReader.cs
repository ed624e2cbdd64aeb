using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads a list that may also come as one text, with a separator between its items.</summary>
internal sealed class SplitReader(ListReader list, char separator) : ValueReader
{
    protected override bool TakesBlank => true;

    public override bool HasMember(string name) => false;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        json.TokenType == JsonTokenType.String ? list.Read(Split(json.GetString()!, false), current, intake)
        : json.TokenType == JsonTokenType.Number && !intake.Options.Exact
            ? list.Read(new[] { Item(json.Text(), isInvariant: true) }, current, intake)
        : list.Read(ref json, current, intake);

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        // A spreadsheet takes a cell with one item for a number or a date.
        var items = raw switch
        {
            string text => Split(text, isInvariant: false),
            FormNode { HasMembers: false, Only: not { Key.IsAtItemMark: true } } form =>
                form.Values().SelectMany(Split),
            _ when !intake.Options.Exact && InvariantText.Of(raw) is not null => new[] { raw },
            _ => raw,
        };
        return list.Read(items, current, intake);
    }

    /// <summary>A part is read as a form's text is, since it has no type either.</summary>
    private static FormNode Item(string text, bool isInvariant)
    {
        var field = new FormField("", text, isText: true) { IsInvariant = isInvariant };
        field.Key.Take();
        return FormNode.Of(field);
    }

    private IEnumerable<object?> Split(FormField field) =>
        field is { Value: string text, Key.IsAtItemMark: false }
            ? Split(text, field.IsInvariant)
            : [FormNode.Of(field)];

    /// <summary>An empty part is null, unless it is the last or lies between two spaces.</summary>
    private IEnumerable<object?> Split(string text, bool isInvariant)
    {
        for (var start = 0; start < text.Length;)
        {
            var end = text.IndexOf(separator, start) is >= 0 and var found ? found : text.Length;
            var part = text.AsSpan(start, end - start).Trim().ToString();
            start = end + 1;
            if (part.Length > 0 || (end < text.Length && separator != ' '))
            {
                yield return part.Length == 0 ? null : Item(part, isInvariant);
            }
        }
    }
}
