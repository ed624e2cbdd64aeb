using System.Runtime.CompilerServices;
using System.Text.Json;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent;

// The calls that read JSON, in one pass, and report conversion failures and rule failures together. Bad data never throws.
public sealed partial class EntitySchema<T>
{
    /// <summary>Reads and validates an entity from JSON text. Broken JSON is one <c>malformed</c> violation.</summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> ParseJson(string json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromText(json, call.Creating));
    }

    /// <summary>Reads and validates an entity from JSON bytes, in UTF-8 or UTF-16, with or without a byte-order mark.</summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> ParseJson(ReadOnlySpan<byte> json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromBytes(json, call.Creating));
    }

    /// <summary>Reads and validates an entity from JSON that has been parsed already.</summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> ParseJson(JsonElement json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromElement(json, call.Creating));
    }

    /// <summary>Reads and validates an entity from the rest of a stream, which is left open.</summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> ParseJson(Stream json, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = Begin(options);
        return call.Judge(Input.FromDocument(JsonDocumentBytes.FromStream(json, call.Options), call.Creating));
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> ParseJsonAsync(string json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromText(json, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> ParseJsonAsync(ReadOnlySpan<byte> json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return call.JudgeAsync(Input.FromBytes(json, call.Creating), cancellationToken);
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> ParseJsonAsync(JsonElement json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromElement(json, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for the stream and for asynchronous rules.</summary>
    public async Task<Report<T>> ParseJsonAsync(Stream json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = BeginAsync(options);
        var document = await JsonDocumentBytes.FromStreamAsync(json, call.Options, cancellationToken).ConfigureAwait(false);
        return await call.JudgeAsync(Input.FromDocument(document, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Reads and validates the records of a top-level JSON array or of JSON Lines, one by one and in constant memory.
    /// A bad record does not stop the rest. The limits apply to each record, and the stream is left open.
    /// </summary>
    public async IAsyncEnumerable<RecordReport<T>> ParseJsonRecordsAsync(
        Stream json, AttestOptions? options = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);

        var call = BeginRecords(options);
        await foreach (var record in JsonRecords.SplitAsync(json, call.Options, cancellationToken).ConfigureAwait(false))
        {
            var candidate = record.Failure is { } failure
                ? InputEngine<T>.Refused(failure)
                : Input.FromUtf8(record.Utf8.Span, call.Creating, record.Line, record.Column);
            yield return new(record.Index, record.Line, await call.JudgeAsync(candidate, cancellationToken).ConfigureAwait(false));
        }
    }
}
