using System.Text;

namespace Import;

/// <summary>Decodes a file without guessing: a legacy code page cannot be told from its bytes, so it must be named.</summary>
internal static class TextFile
{
    private const char Undecodable = '\uFFFD';

    /// <summary>The lines, which are read from the file anew each time they are enumerated.</summary>
    public static IEnumerable<string> Lines(string path, Encoding? named)
    {
        using var file = Directory.Exists(path)
            ? throw new ImportException($"{path} is a folder, not a file.")
            : File.OpenRead(path);
        var encoding = EncodingOf(file, named);
        var marking = Encoding.GetEncoding(
            encoding.CodePage, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback($"{Undecodable}"));

        // A byte-order mark outranks the option.
        using var reader = new StreamReader(file, marking, detectEncodingFromByteOrderMarks: true);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return !line.Contains(Undecodable) ? line : throw new ImportException(
                $"Line {number} of {path} is not valid {reader.CurrentEncoding.WebName}. "
                + "Name the file's encoding, as in --encoding windows-1252, or save it as UTF-8.");
        }
    }

    private static Encoding EncodingOf(FileStream file, Encoding? named)
    {
        if (!file.CanSeek)
        {
            throw new ImportException($"{file.Name} can be read only once. Save it as a file.");
        }

        Span<byte> start = stackalloc byte[4];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        return start switch
        {
            [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] =>
                throw new ImportException($"{file.Name} is a workbook, not CSV. Save the sheet as CSV."),
            _ when named is not null => named,
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
    }
}
