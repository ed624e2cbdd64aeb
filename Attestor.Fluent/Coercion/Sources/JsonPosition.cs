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

        return Malformed(utf8, lineStart + (error.BytePositionInLine ?? 0), firstLine, firstColumn);
    }

    /// <summary>The failure for the byte at an offset in text that itself begins at the given line and column.</summary>
    public static Failure Malformed(ReadOnlySpan<byte> utf8, long offset, long firstLine = 1, long firstColumn = 1)
    {
        var position = new TextPosition(0, firstLine, firstColumn);
        foreach (var value in utf8[..(int)Math.Clamp(offset, 0, utf8.Length)])
        {
            position = position.After(value);
        }

        return Failure.Malformed(position.Line, position.Column);
    }
}
