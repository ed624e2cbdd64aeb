using System.Buffers;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>A growing run of bytes in a pooled array, which is wiped before it goes back: input may hold secrets.</summary>
internal struct PooledBytes : IDisposable
{
    private byte[]? array;

    public int Length { get; private set; }

    public readonly Span<byte> Span => array.AsSpan(0, Length);

    public readonly ReadOnlyMemory<byte> Memory => array.AsMemory(0, Length);

    /// <summary>The byte limit of a document or record, capped so that two of them and a read still fit one array.</summary>
    public static int LimitOf(AttestOptions options) => Math.Min(options.MaxDocumentBytes, 1_000_000_000);

    /// <summary>Room for exactly <paramref name="size"/> more bytes, which count once <see cref="Advance"/> is called.</summary>
    public Span<byte> Reserve(int size)
    {
        if (array is null || array.Length - Length < size)
        {
            var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(Math.Max(2L * Length, (long)Length + size), Array.MaxLength));
            Span.CopyTo(larger);
            Release();
            array = larger;
        }

        return array.AsSpan(Length, size);
    }

    public void Advance(int count) => Length += count;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Advance(bytes.Length);
    }

    public void RemoveFirst(int count)
    {
        Span[count..].CopyTo(Span);
        Span[^count..].Clear();
        Length -= count;
    }

    public void Dispose()
    {
        Release();
        this = default;
    }

    private readonly void Release()
    {
        if (array is not null)
        {
            Span.Clear();
            ArrayPool<byte>.Shared.Return(array);
        }
    }
}
