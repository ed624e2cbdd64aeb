using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Messages;

/// <summary>Fills one template. What it writes is never read again, so braces in a value stay text.</summary>
internal ref struct MessageWriter
{
    // A value may be a huge list, or one that contains itself.
    private const int MostItems = 100;

    private readonly Wording wording;
    private readonly CultureInfo culture;
    private DefaultInterpolatedStringHandler text;
    private int items;

    public MessageWriter(Wording wording, CultureInfo culture, Span<char> buffer)
    {
        this.wording = wording;
        this.culture = culture;
        text = new(0, 0, culture, buffer);
    }

    public string Fill(Template template, in MessageRequest request)
    {
        var isViolation = request.Label.Owner is not null;
        foreach (var part in template.Parts)
        {
            text.AppendLiteral(part.Before);
            items = 0;
            if (part.IsLabel && isViolation)
            {
                Write(request.Label);
            }
            else if (request.Arguments.TryGet(part.Name, out var argument))
            {
                Write(argument, part.Format);
            }
            else
            {
                Write(isViolation ? Standard(part, request) : part.Source, part.Format);
            }
        }

        text.AppendLiteral(template.Tail);
        return text.ToStringAndClear();
    }

    /// <summary>A placeholder that every violation has, or else the placeholder itself.</summary>
    private static object? Standard(Template.Part part, in MessageRequest request) => part.Name switch
    {
        "value" => request.Value,
        "key" => request.Key,
        "path" => request.Place?.Path ?? part.Source,
        "index" => request.Place?.Index ?? part.Source,
        _ => part.Source,
    };

    private void Write(in Label label)
    {
        text.AppendLiteral(wording.NameOf(label));
        if (label.Suffix is not null)
        {
            text.AppendLiteral(label.Suffix);
        }
    }

    private void Write(object? value, string? format)
    {
        switch (value)
        {
            case string plain:
                text.AppendLiteral(plain);
                break;
            case int number when format is null:
                text.AppendFormatted(number);
                break;
            case bool truth:
                text.AppendLiteral(truth ? "true" : "false");
                break;
            case Label label:
                Write(label);
                break;
            case DateTime { TimeOfDay.Ticks: 0 } or DateTimeOffset { TimeOfDay.Ticks: 0, Offset.Ticks: 0 }:
                WriteFormatted((IFormattable)value, format ?? "d");
                break;
            case IFormattable formattable:
                WriteFormatted(formattable, format);
                break;
            case IEnumerable list:
                WriteList(list, format);
                break;
            default:
                text.AppendLiteral(value?.ToString() ?? "");
                break;
        }
    }

    private void WriteFormatted(IFormattable value, string? format)
    {
        try
        {
            text.AppendFormatted(value, format);
        }
        catch (FormatException) when (format is not null)
        {
            // A slip in a translation must not turn a report into a crash.
            WriteFormatted(value, null);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The date lies outside the culture's calendar.
            text.AppendLiteral(value.ToString(null, CultureInfo.InvariantCulture));
        }
    }

    private void WriteList(IEnumerable list, string? format)
    {
        var first = true;
        try
        {
            foreach (var item in list)
            {
                if (items > MostItems)
                {
                    return;
                }

                var hasComma = item is decimal or double or float && culture.NumberFormat.NumberDecimalSeparator == ",";
                text.AppendLiteral(first ? "" : hasComma ? "; " : ", ");
                first = false;
                Write(++items > MostItems ? "…" : item ?? "null", format);
            }
        }
        catch (InvalidOperationException)
        {
            // Text is made on demand, when a sequence may be spent or disposed; a default ImmutableArray throws this too.
            text.AppendLiteral(first ? "" : ", …");
        }
    }
}
