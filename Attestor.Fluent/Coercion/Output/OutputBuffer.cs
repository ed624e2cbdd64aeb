using System.Buffers;
using System.Text;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// UTF-8 in chunks, so that growing copies nothing and no pool is left with a huge array. A JSON writer asks for room
/// for a whole token, so no character is split between two chunks.
/// </summary>
internal sealed class OutputBuffer : IBufferWriter<byte>
{
    private const int OwnSize = 8 * 1024;
    private const int ChunkSize = 64 * 1024;
    private const int LargestPooled = 1024 * 1024;

    private readonly byte[] own = new byte[OwnSize];
    private List<ArraySegment<byte>>? filled;
    private byte[] current;
    private int used;

    public OutputBuffer() => current = own;

    public IEnumerable<ArraySegment<byte>> Chunks => (filled ?? []).Append(new(current, 0, used));

    public void Advance(int count) => used += count;

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (current.Length - used < Math.Max(sizeHint, 1))
        {
            var next = sizeHint > LargestPooled
                ? GC.AllocateUninitializedArray<byte>(sizeHint)
                : ArrayPool<byte>.Shared.Rent(Math.Max(sizeHint, ChunkSize));
            (filled ??= []).Add(new(current, 0, used));
            (current, used) = (next, 0);
        }

        return current.AsMemory(used);
    }

    public string ToText() => filled is null
        ? Encoding.UTF8.GetString(current, 0, used)
        : string.Create(Chunks.Sum(chunk => Encoding.UTF8.GetCharCount(chunk)), this, Decode);

    public void Clear()
    {
        if (filled is not null)
        {
            foreach (var chunk in Chunks.Skip(1).Where(chunk => chunk.Array!.Length <= LargestPooled))
            {
                // The pool is shared with other code, and output may be sensitive.
                chunk.AsSpan().Clear();
                ArrayPool<byte>.Shared.Return(chunk.Array!);
            }

            (current, filled) = (own, null);
        }

        used = 0;
    }

    private static void Decode(Span<char> text, OutputBuffer buffer)
    {
        foreach (var chunk in buffer.Chunks)
        {
            text = text[Encoding.UTF8.GetChars(chunk, text)..];
        }
    }
}
