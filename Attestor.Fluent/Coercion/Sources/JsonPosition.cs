using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>Turns a place in UTF-8 JSON into the line and column that an editor shows.</summary>
internal static class JsonPosition
{
    /// <summary>The failure for a reader's error in text that itself begins at the given line and column.</summary>
    public static Failure Malformed(ReadOnlySpan<byte> utf8, JsonException error, long firstLine = 1, long firstColumn = 1)
    {
        var lineStart = 0;
        for (var line = 0L; line < error.LineNumber && utf8[lineStart..].IndexOf((byte)'\n') is >= 0 and var length; line++)
        {
            lineStart += length + 1;
        }

        return At(utf8, lineStart + (error.BytePositionInLine ?? 0), firstLine, firstColumn);
    }

    /// <summary>The same for a character that cannot be decoded. The extra argument lets a caller point to the file's encoding.</summary>
    public static Failure Malformed(ReadOnlySpan<byte> utf8, long offset, long firstLine = 1, long firstColumn = 1) =>
        At(utf8, offset, firstLine, firstColumn).Marked("invalidUnicode");

    /// <summary>A break in the array around the records. The extra argument lets a caller tell a damaged file from one bad record.</summary>
    public static Failure BrokenArray(TextPosition at) => Failure.Malformed(at.Line, at.Column).Marked("brokenArray");

    private static Failure Marked(this Failure failure, string name) => failure with { Arguments = failure.Arguments.With(name, true) };

    private static Failure At(ReadOnlySpan<byte> utf8, long offset, long firstLine, long firstColumn)
    {
        var position = new TextPosition(0, firstLine, firstColumn);
        foreach (var value in utf8[..(int)Math.Clamp(offset, 0, utf8.Length)])
        {
            position = position.After(value);
        }

        return Failure.Malformed(position.Line, position.Column);
    }
}
