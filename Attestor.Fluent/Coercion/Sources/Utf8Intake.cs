using System.Buffers;
using System.Text;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>Gathers input of any <see cref="JsonEncoding"/>, piece by piece, as UTF-8 without a mark.</summary>
internal sealed class Utf8Intake : IDisposable
{
    private const int PieceSize = 16 * 1024;

    /// <summary>Stands for a character that could not be decoded. Valid UTF-8 never holds this byte.</summary>
    private const byte Undecodable = 0xFF;

    private byte[]? raw = ArrayPool<byte>.Shared.Rent(PieceSize);
    private int pending, touched;
    private JsonEncoding? encoding;
    private PooledBytes text;

    public bool HasEnded { get; private set; }

    public ReadOnlyMemory<byte> Utf8 => text.Memory;

    /// <summary>Where the next piece of input goes; <see cref="Accept"/> then takes it.</summary>
    public Memory<byte> Room => raw.AsMemory(pending..PieceSize);

    /// <summary>Takes the first <paramref name="count"/> bytes of <see cref="Room"/>. None means the end of the input.</summary>
    public void Accept(int count)
    {
        HasEnded = count == 0;
        touched = Math.Max(touched, pending + count);
        var bytes = raw.AsSpan(0, pending + count);
        if (encoding is null && JsonEncoding.Detect(bytes, HasEnded) is var (detected, markLength))
        {
            encoding = detected;
            bytes = bytes[markLength..];
        }

        var rest = encoding is { } known ? bytes[Transcode(known, bytes)..] : bytes;
        rest.CopyTo(raw);
        pending = rest.Length;
    }

    /// <summary>The failure for the first character in a part of <see cref="Utf8"/> that could not be transcoded, if there is one.</summary>
    public Failure? FindUndecodable(ReadOnlySpan<byte> part, long firstLine = 1, long firstColumn = 1) =>
        encoding is { Width: > 1 } && part.IndexOf(Undecodable) is >= 0 and var offset
            ? JsonPosition.Malformed(part, offset, firstLine, firstColumn)
            : null;

    public void RemoveFirst(int count) => text.RemoveFirst(count);

    /// <summary>Hands the text over to a caller, who must dispose of it.</summary>
    public PooledBytes Detach()
    {
        var detached = text;
        text = default;
        return detached;
    }

    public void Dispose()
    {
        text.Dispose();
        if (raw is not null)
        {
            raw.AsSpan(0, touched).Clear();
            ArrayPool<byte>.Shared.Return(raw);
            raw = null;
        }
    }

    /// <returns>The number of bytes used; the others begin a character that the next piece completes.</returns>
    private int Transcode(JsonEncoding from, ReadOnlySpan<byte> bytes)
    {
        if (from.Width == 1)
        {
            text.Append(bytes);
            return bytes.Length;
        }

        var used = 0;
        while (used < bytes.Length)
        {
            var status = from.Decode(bytes[used..], out Rune rune, out var length);
            if (status == OperationStatus.Done)
            {
                text.Advance(rune.EncodeToUtf8(text.Reserve(4)));
            }
            else if (status == OperationStatus.InvalidData || HasEnded)
            {
                text.Append([Undecodable]);
            }
            else
            {
                break;
            }

            used += length;
        }

        return used;
    }
}
