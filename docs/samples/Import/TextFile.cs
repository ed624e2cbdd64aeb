using System.Text;

namespace Import;

/// <summary>Decodes a file without guessing: a legacy code page cannot be told from its bytes, so it must be named.</summary>
internal static class TextFile
{
    private const char Undecodable = '\uFFFD';

    public static string Read(string path, Encoding? named)
    {
        var bytes = Directory.Exists(path) ? throw new ImportException($"{path} is a folder, not a file.") : File.ReadAllBytes(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ImportException($"{path} is a workbook, not CSV. Save the sheet as CSV.");
        }

        var encoding = named ?? bytes switch { [not 0, 0, ..] => Encoding.Unicode, [0, not 0, ..] => Encoding.BigEndianUnicode, _ => Encoding.UTF8 };
        var marking = Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback($"{Undecodable}"));

        // A byte-order mark outranks the option.
        using var reader = new StreamReader(new MemoryStream(bytes), marking, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n');
        return text.IndexOf(Undecodable) is >= 0 and var offset
            ? throw new ImportException($"Line {text.AsSpan(0, offset).Count('\n') + 1} of {path} is not valid {reader.CurrentEncoding.WebName}. "
                + "Name the file's encoding, as in --encoding windows-1252, or save it as UTF-8.")
            : text;
    }
}
