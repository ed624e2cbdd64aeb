namespace Attestor.Fluent.Coercion.Sources;

/// <summary>A place in UTF-8 text: bytes from 0, lines and characters from 1. Only a line feed starts a line, as for the JSON reader.</summary>
internal readonly record struct TextPosition(long Offset, long Line, long Column)
{
    public TextPosition After(byte value) => value switch
    {
        (byte)'\n' => new(Offset + 1, Line + 1, 1),
        >= 0x80 and < 0xC0 => new(Offset + 1, Line, Column),
        _ => new(Offset + 1, Line, Column + 1),
    };
}
