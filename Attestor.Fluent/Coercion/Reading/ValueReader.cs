using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads values of one type from any source. Null and blank text are dealt with here, once for all types.</summary>
internal abstract class ValueReader
{
    public virtual bool IsEntity => false;

    /// <summary>Whether a key such as <c>a.b</c> can lead into the value.</summary>
    public virtual bool HasParts => true;

    /// <summary>Whether blank text is a value and not the lack of one.</summary>
    protected virtual bool TakesBlank => false;

    /// <summary>Whether the value takes a member of this name.</summary>
    public virtual bool HasMember(string name) => HasParts;

    /// <summary>Whether a form's one text for a whole list of these values could be several of them.</summary>
    public virtual bool MayBeSeveral(FormField field, AttestOptions options) => false;

    /// <summary>How the columns that lead into the value fit it.</summary>
    public virtual Header Match(IEnumerable<Heading> columns, AttestOptions options)
    {
        var header = new Header();
        header.NoteRepeats(columns.Where(column => !column.Key.LeadsIntoList()));
        return header;
    }

    /// <summary>Reads the value that starts at the current token, and leaves the reader on its last token.</summary>
    /// <param name="json">The reader.</param>
    /// <param name="current">The value that an object is applied to as an update; null to make a new one.</param>
    /// <param name="intake">The call.</param>
    public Outcome Read(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType == JsonTokenType.Null || json.IsNullText(intake.Options))
        {
            return FromNull();
        }

        if (json.TokenType == JsonTokenType.String && !json.IsPlainText())
        {
            if (json.HasLoneSurrogate())
            {
                return intake.Fail(Unreadable.NotUnicode);
            }

            if (!TakesBlank && !intake.Options.Exact && string.IsNullOrWhiteSpace(json.GetString()))
            {
                return Outcome.Blank;
            }
        }

        return FromJson(ref json, current, intake);
    }

    /// <summary>Reads a value from a source other than JSON text.</summary>
    public Outcome Read(object? raw, object? current, Intake intake)
    {
        switch (Raw.Unwrap(raw))
        {
            case null:
            case string cell when intake.Options.IsNullText(cell):
            case FormNode { Only: { Key.IsAtItemMark: false } only } when only.IsNullText(intake.Options):
                return FromNull();
            case JsonElement element:
                return ReadParsed(JsonMarshal.GetRawUtf8Value(element), current, intake);

            // A form has no other way to say "nothing", so there blank text means that even under Exact.
            case FormNode { Only: { IsBlank: true } field } when !TakesBlank && !IsNoItems(field):
            case string text when !TakesBlank && !intake.Options.Exact && string.IsNullOrWhiteSpace(text):
                return Outcome.Blank;
            case var value:
                return FromRaw(value, current, intake);
        }
    }

    /// <summary>Reads a well-formed single value straight into a slot; false, with the reader unmoved, for everything else.</summary>
    public virtual bool TryReadPlain(ref Utf8JsonReader json, AttestOptions options, ref Slot slot) => false;

    /// <summary>The same for the text of a form.</summary>
    public virtual bool TryReadPlain(string text, AttestOptions options, ref Slot slot) => false;

    /// <summary>
    /// Whether a form's one blank field says that there are no items, and not that there is no value.
    /// </summary>
    protected virtual bool IsNoItems(FormField blank) => false;

    /// <summary>Reads input from another source as the JSON that it would be.</summary>
    protected Outcome ReadAsJson(object raw, object? current, Intake intake)
    {
        var buffer = new ArrayBufferWriter<byte>();
        return RawJson.Write(buffer, raw, intake) is { } failure ? intake.Fail(failure)
            : intake.IsStopped ? Outcome.Unknown
            : ReadParsed(buffer.WrittenSpan, current, intake);
    }

    /// <summary>Reads JSON whose syntax has been checked already, perhaps with comments allowed.</summary>
    protected Outcome ReadParsed(ReadOnlySpan<byte> utf8, object? current, Intake intake)
    {
        var json = JsonTokens.ReaderOf(utf8, exact: false);
        json.Read();
        return Utf8.IsValid(utf8) ? Read(ref json, current, intake) : intake.Fail(Unreadable.NotUnicode);
    }

    protected virtual Outcome FromNull() => default;

    protected abstract Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake);

    protected abstract Outcome FromRaw(object raw, object? current, Intake intake);
}
