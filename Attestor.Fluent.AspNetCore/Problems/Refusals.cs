using System.Text;

namespace Attestor.Fluent.AspNetCore.Problems;

/// <summary>The answers to requests that never reach a schema. None repeats anything that the client sent.</summary>
internal static class Refusals
{
    /// <summary>What an <see cref="IOException"/> has by default.</summary>
    private const int NoSystemError = unchecked((int)0x80131620);

    public static AttestProblem Forged { get; } = new(StatusCodes.Status400BadRequest, "The antiforgery token is missing or not valid.");

    public static AttestProblem Charset { get; } = new(StatusCodes.Status415UnsupportedMediaType, "The charset is not supported. Send UTF-8.");

    public static AttestProblem QueryEncoding { get; } = new(StatusCodes.Status400BadRequest, "The query string has escapes that are not UTF-8.");

    public static AttestProblem UnindexedItems { get; } = new(
        StatusCodes.Status400BadRequest, "The items of a list have different fields and no indexes. Number them, as in lines[0][sku].");

    public static AttestProblem MediaType(IEnumerable<string> expected) =>
        new(StatusCodes.Status415UnsupportedMediaType, $"The Content-Type must be {string.Join(" or ", expected)}.");

    public static AttestProblem TooLarge(int limit) => new(StatusCodes.Status413PayloadTooLarge, $"The body is larger than {limit} bytes.");

    /// <summary>
    /// Whether an exception from reading a body is the client's doing. Broken Brotli is an invalid operation, and UTF-7
    /// is not supported. A fault of the disk that buffers the body has the code that the operating system gave it.
    /// </summary>
    public static bool IsBadBody(Exception error) => error
        is IOException { HResult: NoSystemError }
        or InvalidDataException
        or DecoderFallbackException
        or NotSupportedException
        or InvalidOperationException { Source: "System.IO.Compression.Brotli" };

    public static AttestProblem BadBody(Exception error) => error switch
    {
        NotSupportedException => Charset,
        _ when IsOverLimit(error) => new(StatusCodes.Status413PayloadTooLarge, "The body is larger than the server allows."),
        _ => new((error as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest, "The body is malformed or incomplete."),
    };

    // The form readers throw one type for a passed limit and for bad syntax, and only its text, which is never translated, tells them apart.
    private static bool IsOverLimit(Exception error) => error is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
        || (error is InvalidDataException or IOException
            && error.Message.Contains(" limit ", StringComparison.Ordinal));
}
