using System.Buffers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>
/// One JSON document as UTF-8 without a mark, or the reason why it cannot be had. Input that came as UTF-8 is not checked.
/// The size limit counts these bytes, so it is the same for every encoding. Dispose of it exactly once.
/// </summary>
internal readonly struct JsonDocumentBytes : IDisposable
{
    private readonly PooledBytes bytes;

    private JsonDocumentBytes(PooledBytes bytes, Failure? failure)
    {
        this.bytes = bytes;
        Failure = failure;
    }

    /// <summary>The document; empty if there is a <see cref="Failure"/>.</summary>
    public ReadOnlySpan<byte> Utf8 => Failure is null ? bytes.Span : default;

    public Failure? Failure { get; }

    /// <summary>Whether the bytes can be read as they are. Their size is then the caller's to check.</summary>
    public static bool IsPlainUtf8(ReadOnlySpan<byte> input) => input is [> 0 and < 0xEF, not 0, ..];

    public static JsonDocumentBytes FromText(string text, AttestOptions options)
    {
        var chars = text.AsSpan(text.StartsWith('\uFEFF') ? 1 : 0);
        var limit = PooledBytes.LimitOf(options);
        if (chars.Length > limit)
        {
            return new(default, Failure.TooManyBytes(options));
        }

        var bytes = default(PooledBytes);
        var room = bytes.Reserve((int)Math.Min(3L * chars.Length, limit));
        var status = System.Text.Unicode.Utf8.FromUtf16(chars, room, out _, out var written, replaceInvalidSequences: false);
        bytes.Advance(written);
        return new(bytes, status switch
        {
            OperationStatus.Done => null,
            OperationStatus.DestinationTooSmall => Failure.TooManyBytes(options),
            _ => JsonPosition.Malformed(bytes.Span, written),
        });
    }

    public static JsonDocumentBytes FromBytes(ReadOnlySpan<byte> input, AttestOptions options)
    {
        using var intake = new Utf8Intake();
        while (NextRead(intake, options) is { IsEmpty: false } room)
        {
            var count = Math.Min(input.Length, room.Length);
            input[..count].CopyTo(room.Span);
            input = input[count..];
            intake.Accept(count);
        }

        return Finish(intake, options);
    }

    /// <summary>Reads to the end of the stream or just past the size limit, and leaves the stream open.</summary>
    public static JsonDocumentBytes FromStream(Stream stream, AttestOptions options)
    {
        using var intake = new Utf8Intake();
        while (NextRead(intake, options) is { IsEmpty: false } room)
        {
            intake.Accept(stream.Read(room.Span));
        }

        return Finish(intake, options);
    }

    /// <inheritdoc cref="FromStream"/>
    public static async ValueTask<JsonDocumentBytes> FromStreamAsync(Stream stream, AttestOptions options, CancellationToken cancellationToken)
    {
        using var intake = new Utf8Intake();
        while (NextRead(intake, options) is { IsEmpty: false } room)
        {
            cancellationToken.ThrowIfCancellationRequested();
            intake.Accept(await stream.ReadAsync(room, cancellationToken).ConfigureAwait(false));
        }

        return Finish(intake, options);
    }

    public void Dispose()
    {
        var owned = bytes;
        owned.Dispose();
    }

    /// <summary>Room for no more than it takes to pass the limit; none once that has happened or the input has ended.</summary>
    private static Memory<byte> NextRead(Utf8Intake intake, AttestOptions options) =>
        intake.HasEnded ? default : intake.Room[..Math.Clamp(PooledBytes.LimitOf(options) + 1 - intake.Utf8.Length, 0, intake.Room.Length)];

    private static JsonDocumentBytes Finish(Utf8Intake intake, AttestOptions options)
    {
        var failure = intake.Utf8.Length > PooledBytes.LimitOf(options) ? Failure.TooManyBytes(options) : intake.FindUndecodable(intake.Utf8.Span);
        return new(intake.Detach(), failure);
    }
}
