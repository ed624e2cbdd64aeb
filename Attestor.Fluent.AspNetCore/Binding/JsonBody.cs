using System.Buffers;
using System.Text;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Reads a JSON body in full before any rule runs, so that a fault of the transport is never mistaken for one of a rule.</summary>
internal static class JsonBody
{
    private const int FirstBuffer = 16 * 1024;

    /// <summary>Whether a body is empty, or is the null that clients send for no value.</summary>
    public static bool IsNothing(ReadOnlySpan<byte> json) =>
        json.Trim(" \t\r\n"u8) is var text && (text.IsEmpty || text.SequenceEqual("null"u8));

    public static async ValueTask<(ReadOnlyMemory<byte> Json, AttestProblem? Refusal)> ReadAsync(
        HttpContext http, InputParameter input)
    {
        var request = http.Request;
        var isEmpty = http.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false };
        if (isEmpty && (input.IsOptional || string.IsNullOrEmpty(request.ContentType)))
        {
            return default;
        }

        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type) || !Takes(input, type))
        {
            return (default, Refusals.MediaType(input.MediaTypes));
        }

        if (!TryGetLegacyEncoding(HeaderUtilities.RemoveQuotes(type.Charset).ToString(), out var legacy))
        {
            return (default, Refusals.Charset);
        }

        var options =
            http.RequestServices.GetRequiredService<SchemaRegistry>().OptionsFor(input.Layout.Schema.ValueType);
        var limit = Math.Min(options.MaxDocumentBytes, Array.MaxLength - 1);
        if (request.ContentLength > limit)
        {
            return (default, Refusals.TooLarge(limit));
        }

        try
        {
            var bytes = await ReadPastAsync(request, limit);
            return bytes.Length > limit
                ? (default, Refusals.TooLarge(limit))
                : (legacy is null ? bytes : Encoding.UTF8.GetBytes(legacy.GetString(bytes.Span)), null);
        }
        catch (Exception error) when (Refusals.IsBadBody(error))
        {
            return (default, Refusals.BadBody(error));
        }
    }

    // A patch takes no other +json type, as JSON Patch is one and means something else.
    private static bool Takes(InputParameter input, MediaTypeHeaderValue type) =>
        input.MediaTypes.Contains(type.MediaType.Value!, StringComparer.OrdinalIgnoreCase)
        || (!input.Input.IsPatch && type.Suffix.Equals("json", StringComparison.OrdinalIgnoreCase));

    /// <summary>Gives null for the Unicode encodings, which the schema tells apart by itself.</summary>
    private static bool TryGetLegacyEncoding(string charset, out Encoding? encoding)
    {
        encoding = null;
        if (charset.ToUpperInvariant() is "" or "UTF-8" or "UTF8" or "UTF-16" or "UTF-16LE" or "UTF-16BE" or "UTF-32" or "UTF-32LE" or "UTF-32BE")
        {
            return true;
        }

        try
        {
            encoding = Encoding.GetEncoding(charset, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return true;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }

    /// <summary>Reads to the end or one byte past the limit. The buffer grows with what arrives, not with what the client announces.</summary>
    private static async ValueTask<ReadOnlyMemory<byte>> ReadPastAsync(HttpRequest request, int limit)
    {
        var buffer = new ArrayBufferWriter<byte>((int)Math.Min(request.ContentLength ?? FirstBuffer, FirstBuffer) + 1);
        int count;
        do
        {
            var room = buffer.GetMemory();
            count = await request.Body.ReadAsync(room[..Math.Min(room.Length, limit + 1 - buffer.WrittenCount)], request.HttpContext.RequestAborted);
            buffer.Advance(count);
        }
        while (count > 0 && buffer.WrittenCount <= limit);
        return buffer.WrittenMemory;
    }
}
