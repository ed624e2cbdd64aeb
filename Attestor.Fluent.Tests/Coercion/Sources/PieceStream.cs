using System.Text;

namespace Attestor.Fluent.Tests.Coercion.Sources;

/// <summary>Gives its bytes a few at a time, as a network does.</summary>
internal sealed class PieceStream(byte[] bytes, int pieceSize) : MemoryStream(bytes)
{
    public PieceStream(string text, int pieceSize = int.MaxValue)
        : this(Encoding.UTF8.GetBytes(text), pieceSize)
    {
    }

    public static IEnumerable<TestCaseData> Encodings =>
        from name in new[] { "utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE" }
        from hasMark in new[] { false, true }
        select new TestCaseData(name, hasMark);

    public static byte[] Encode(string text, string encoding, bool hasMark) => Encoding.GetEncoding(encoding).GetBytes(hasMark ? '\uFEFF' + text : text);

    public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(buffer.Length, pieceSize)]);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));
}
