using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A list as one text. Where that would not read back as the same items, it stays a list.</summary>
internal sealed class JoinedForm(ListForm list, Scalar items, char separator) : Form
{
    public override object Serialize(object value, Trail trail, Hop hop) =>
        Join(value, trail.Reading) ?? list.Serialize(value, trail, hop);

    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        if (Join(value, trail.Reading) is { } text)
        {
            json.WriteStringValue(text);
        }
        else
        {
            list.Write(json, value, trail, hop);
        }
    }

    private string? Join(object value, AttestOptions options)
    {
        var parts = ((IEnumerable)value).Cast<object?>().Select(item => PartOf(item, options)).ToList();
        var text = parts.Contains(null) ? null : string.Join(separator, parts);
        return text is null || options.IsNullText(text) ? null : text;
    }

    private string? PartOf(object? item, AttestOptions options)
    {
        try
        {
            var text = item is null ? "" : items.ToText(item, options);
            var isOnePart = text.Length > 0 && !text.Contains(separator) && text.AsSpan().Trim().Length == text.Length;

            // A culture may read the invariant text of a number as another.
            return isOnePart && !options.IsNullText(text) && items.BoxedFromText(text, options, out var read) is null
                && read is not null && items.ToText(read, options) == text
                    ? text
                    : null;
        }
        catch (ArgumentException)
        {
            // Writing the list will name the mistake.
            return null;
        }
    }
}
