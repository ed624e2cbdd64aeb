using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Attestor.Fluent.Messages;

/// <summary>Gathers texts by culture and dotted key from catalog files, whose format docs/messages.md fixes.</summary>
internal sealed class CatalogReader
{
    private byte[] json = [];
    private string source = "";

    public Dictionary<string, Dictionary<string, string>> Cultures { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads a file. One that is named after a culture may leave out the level of cultures.</summary>
    public void ReadFile(string path)
    {
        var bytes = File.ReadAllBytes(path);
        using var text = new StreamReader(new MemoryStream(bytes));
        var utf8 = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? Encoding.UTF8.GetBytes(text.ReadToEnd()) : bytes;
        var name = Path.GetFileNameWithoutExtension(path).Split('.')[^1].Replace('_', '-');
        Read(utf8, path, CultureNames.IsWellFormed(name) ? name : null);
    }

    /// <param name="utf8">The document.</param>
    /// <param name="name">What an error calls it.</param>
    /// <param name="culture">The culture of a document that does not start with cultures.</param>
    public void Read(byte[] utf8, string name, string? culture = null)
    {
        (json, source) = (utf8 is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : utf8, name);
        if (!Utf8.IsValid(json))
        {
            Utf8.ToUtf16(json, new char[json.Length], out var valid, out _, replaceInvalidSequences: false);
            throw Error(valid, "This is not UTF-8. Save the file as UTF-8, or as UTF-16 with a byte order mark.");
        }

        var reader = new Utf8JsonReader(json, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        try
        {
            ReadDocument(ref reader, culture);
        }
        catch (JsonException error)
        {
            // The reader's own position counts bytes from zero, and would contradict ours.
            throw Error(StartOfLine(error.LineNumber ?? 0) + (error.BytePositionInLine ?? 0), error.Message.Split(" LineNumber:")[0], error);
        }
        catch (InvalidOperationException error)
        {
            throw Error(reader.TokenStartIndex, "This text escapes half of a surrogate pair. Write both halves, or the character itself.", error);
        }
    }

    private void ReadDocument(ref Utf8JsonReader reader, string? culture)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw Error(reader.TokenStartIndex, "A catalog is a JSON object. Start it with '{'.");
        }

        if (culture is not null && FirstStranger(reader) is not null)
        {
            ReadTexts(ref reader, "", TextsOf(culture));
        }
        else if (FirstStranger(reader) is { } position)
        {
            throw Error(position, "A culture with an object of texts belongs here. Put the texts inside one, such as \"en\": { … }.");
        }
        else
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var texts = TextsOf(reader.GetString()!.Replace('_', '-'));
                reader.Read();
                ReadTexts(ref reader, "", texts);
            }
        }

        // Makes the reader refuse anything after the object.
        reader.Read();
    }

    /// <summary>Where the first member stands that is not a culture with an object, found on a copy of the reader.</summary>
    private static long? FirstStranger(Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var position = reader.TokenStartIndex;
            if (!CultureNames.IsWellFormed(reader.GetString()!.Replace('_', '-')) || !reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                return position;
            }

            reader.Skip();
        }

        return null;
    }

    private void ReadTexts(ref Utf8JsonReader reader, string prefix, Dictionary<string, string> texts)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var (key, position) = (prefix + reader.GetString(), reader.TokenStartIndex);
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                ReadTexts(ref reader, key + ".", texts);
            }
            else if (reader.TokenType != JsonTokenType.String)
            {
                throw Error(reader.TokenStartIndex, $"'{key}' is neither a text nor an object. Put the text in quotes.");
            }
            else if (!texts.TryAdd(key, reader.GetString()!))
            {
                throw Error(position, $"'{key}' already has a text in this culture. Remove one of the two.");
            }
        }
    }

    private Dictionary<string, string> TextsOf(string culture) => Cultures.TryGetValue(culture, out var texts) ? texts : Cultures[culture] = [];

    private int StartOfLine(long line)
    {
        var start = 0;
        for (; line > 0; line--)
        {
            start = Array.IndexOf(json, (byte)'\n', start) + 1;
        }

        return start;
    }

    private FormatException Error(long position, string problem, Exception? cause = null)
    {
        var before = json.AsSpan(0, (int)Math.Min(position, json.Length));
        var column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return new($"{source}, line {before.Count((byte)'\n') + 1}, column {column}: {problem}", cause);
    }
}
