using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>One of the Unicode encodings that JSON arrives in.</summary>
/// <param name="Width">The bytes in a code unit: 1, 2 or 4.</param>
/// <param name="IsBigEndian">Whether a unit's high byte comes first.</param>
internal readonly record struct JsonEncoding(int Width, bool IsBigEndian = false)
{
    /// <summary>Tells the encoding by its mark or, since JSON opens with an ASCII character, by where the zeros are.</summary>
    /// <returns>Null while more bytes could change the answer.</returns>
    public static (JsonEncoding Encoding, int MarkLength)? Detect(ReadOnlySpan<byte> head, bool isFinal) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (new(1), 3),
        [0xFE, 0xFF, ..] => (new(2, true), 2),
        [] or [_] or [0xEF, 0xBB] when !isFinal => null,
        [0xFF, 0xFE] or [0xFF, 0xFE, _] or [_, 0] or [_, 0, _] when !isFinal => null,
        [0xFF, 0xFE, 0, 0, ..] => (new(4), 4),
        [0xFF, 0xFE, ..] => (new(2), 2),
        [0, 0, 0xFE, 0xFF, ..] => (new(4, true), 4),
        [0, 0, 0, not 0, ..] => (new(4, true), 0),
        [not 0, 0, 0, 0, ..] => (new(4), 0),
        [0, not 0, ..] => (new(2, true), 0),
        [not 0, 0, ..] => (new(2), 0),
        _ => (new(1), 0),
    };

    /// <summary>Decodes the first character of UTF-16 or UTF-32. An invalid one has the length of one unit.</summary>
    public OperationStatus Decode(ReadOnlySpan<byte> bytes, out Rune rune, out int length)
    {
        rune = default;
        length = Math.Min(Width, bytes.Length);
        if (length < Width)
        {
            return OperationStatus.NeedMoreData;
        }

        if (Width == 4)
        {
            var value = IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            return Rune.TryCreate(value, out rune) ? OperationStatus.Done : OperationStatus.InvalidData;
        }

        ReadOnlySpan<char> units = [UnitOf(bytes), bytes.Length < 4 ? default : UnitOf(bytes[2..])];
        var status = Rune.DecodeFromUtf16(bytes.Length < 4 ? units[..1] : units, out rune, out var count);
        length = 2 * count;
        return status;
    }

    private char UnitOf(ReadOnlySpan<byte> bytes) =>
        (char)(IsBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes));
}
