using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent;

// The calls that apply a JSON Merge Patch (RFC 7396) to a copy and validate that. The original is never changed.
public sealed partial class EntitySchema<T>
{
    /// <summary>
    /// Validates a copy with a merge patch applied: an absent key keeps its value, null clears it, nested objects merge,
    /// and lists are replaced. No defaults are applied, and only the writers of the given attributes run.
    /// </summary>
    /// <exception cref="SchemaException">The type cannot be copied, or an asynchronous rule could run in the context.</exception>
    public Report<T> Patch<TValue>(T entity, IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromPairs(input, call.Patching(entity)));
    }

    /// <summary>Does what <c>Patch</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> PatchAsync<TValue>(
        T entity, IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromPairs(input, call.Patching(entity)), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>Patch</c> does, with JSON text. Broken JSON is one <c>malformed</c> violation.</summary>
    /// <exception cref="SchemaException">The type cannot be copied, or an asynchronous rule could run in the context.</exception>
    public Report<T> PatchJson(T entity, string json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromText(json, call.Patching(entity)));
    }

    /// <summary>Does what <c>Patch</c> does, with JSON bytes, in UTF-8 or UTF-16, with or without a byte-order mark.</summary>
    /// <exception cref="SchemaException">The type cannot be copied, or an asynchronous rule could run in the context.</exception>
    public Report<T> PatchJson(T entity, ReadOnlySpan<byte> json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromBytes(json, call.Patching(entity)));
    }

    /// <summary>Does what <c>Patch</c> does, with JSON that has been parsed already.</summary>
    /// <exception cref="SchemaException">The type cannot be copied, or an asynchronous rule could run in the context.</exception>
    public Report<T> PatchJson(T entity, JsonElement json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromElement(json, call.Patching(entity)));
    }

    /// <summary>Does what <c>Patch</c> does, with the rest of a stream, which is left open.</summary>
    /// <exception cref="SchemaException">The type cannot be copied, or an asynchronous rule could run in the context.</exception>
    public Report<T> PatchJson(T entity, Stream json, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = Begin(options);
        return call.Judge(Input.FromDocument(JsonDocumentBytes.FromStream(json, call.Options), call.Patching(entity)));
    }

    /// <summary>Does what <c>PatchJson</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> PatchJsonAsync(T entity, string json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromText(json, call.Patching(entity)), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>PatchJson</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> PatchJsonAsync(
        T entity, ReadOnlySpan<byte> json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return call.JudgeAsync(Input.FromBytes(json, call.Patching(entity)), cancellationToken);
    }

    /// <summary>Does what <c>PatchJson</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> PatchJsonAsync(
        T entity, JsonElement json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromElement(json, call.Patching(entity)), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>PatchJson</c> does, and waits for the stream and for asynchronous rules.</summary>
    public async Task<Report<T>> PatchJsonAsync(T entity, Stream json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = BeginAsync(options);
        var document = await JsonDocumentBytes.FromStreamAsync(json, call.Options, cancellationToken).ConfigureAwait(false);
        return await call.JudgeAsync(Input.FromDocument(document, call.Patching(entity)), cancellationToken).ConfigureAwait(false);
    }
}
