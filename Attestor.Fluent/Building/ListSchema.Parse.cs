using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent;

// The calls that read a list, and report the failures of all its items together. Bad data never throws.
public sealed partial class ListSchema<TList>
{
    /// <summary>Reads and validates a list from JSON text.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> ParseJson(string json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromText(json, call.Creating));
    }

    /// <summary>Reads and validates a list from JSON bytes.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> ParseJson(ReadOnlySpan<byte> json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromBytes(json, call.Creating));
    }

    /// <summary>Reads and validates a list from JSON that has been parsed already.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> ParseJson(JsonElement json, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromElement(json, call.Creating));
    }

    /// <summary>Reads and validates a list from the rest of a stream of JSON, which is left open.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> ParseJson(Stream json, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = Begin(options);
        return call.Judge(Input.FromDocument(JsonDocumentBytes.FromStream(json, call.Options), call.Creating));
    }

    /// <summary>Reads and validates a list from raw items, such as dictionaries.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> Parse(IEnumerable input, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromRaw(input, call.Creating));
    }

    /// <summary>Reads and validates a list from the pairs of a form, with keys such as <c>[0].sku</c>.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ParseJson(string, AttestOptions?)" path="/exception"/>
    public Report<TList> ParseForm(
#nullable disable annotations // Takes pairs of string and pairs of string? alike, without a warning.
        IEnumerable<KeyValuePair<string, string>> input,
#nullable restore annotations
        AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromForm(input, call.Creating));
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<TList>> ParseJsonAsync(
        string json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromText(json, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>ParseJson</c> does, and waits for the stream and for asynchronous rules.</summary>
    public async Task<Report<TList>> ParseJsonAsync(
        Stream json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = BeginAsync(options);
        var bytes = await JsonDocumentBytes.FromStreamAsync(json, call.Options, cancellationToken)
            .ConfigureAwait(false);
        return await call.JudgeAsync(Input.FromDocument(bytes, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>Parse</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<TList>> ParseAsync(
        IEnumerable input, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromRaw(input, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>ParseForm</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<TList>> ParseFormAsync(
#nullable disable annotations // Takes pairs of string and pairs of string? alike, without a warning.
        IEnumerable<KeyValuePair<string, string>> input,
#nullable restore annotations
        AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromForm(input, call.Creating), cancellationToken).ConfigureAwait(false);
    }
}
