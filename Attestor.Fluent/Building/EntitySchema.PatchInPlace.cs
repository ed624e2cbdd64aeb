using System.Text.Json;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The calls that validate a patched copy, and then make the same changes to the entity itself.
public sealed partial class EntitySchema<T>
{
    /// <summary>
    /// Applies a merge patch to the entity itself if the result is valid, and else changes nothing. Only the given
    /// attributes are set, and nested objects that the patch merges into stay the same objects, so this suits entities
    /// that an ORM tracks. The subject of a valid report is the entity.
    /// </summary>
    /// <exception cref="SchemaException">
    /// The type is a struct or has an attribute that cannot be set, or an asynchronous rule could run in the context.
    /// </exception>
    public Report<T> PatchInPlace<TValue>(
        T entity, IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        var call = Begin(options);
        var request = InPlace(call, entity);
        return Commit(call.Judge(Input.FromPairs(input, request)), request);
    }

    /// <summary>Does what <c>PatchInPlace</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> PatchInPlaceAsync<TValue>(
        T entity,
        IEnumerable<KeyValuePair<string, TValue>> input,
        AttestOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        var request = InPlace(call, entity);
        return CommitAsync(call.JudgeAsync(Input.FromPairs(input, request), cancellationToken), request);
    }

    /// <summary>Does what <c>PatchInPlace</c> does, with JSON text.</summary>
    /// <inheritdoc cref="PatchInPlace" path="/exception"/>
    public Report<T> PatchJsonInPlace(T entity, string json, AttestOptions? options = null)
    {
        var call = Begin(options);
        var request = InPlace(call, entity);
        return Commit(call.Judge(Input.FromText(json, request)), request);
    }

    /// <summary>Does what <c>PatchJsonInPlace</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> PatchJsonInPlaceAsync(
        T entity, string json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        var request = InPlace(call, entity);
        return CommitAsync(call.JudgeAsync(Input.FromText(json, request), cancellationToken), request);
    }

    /// <summary>Does what <c>PatchInPlace</c> does, with JSON bytes.</summary>
    /// <inheritdoc cref="PatchInPlace" path="/exception"/>
    public Report<T> PatchJsonInPlace(T entity, ReadOnlySpan<byte> json, AttestOptions? options = null)
    {
        var call = Begin(options);
        var request = InPlace(call, entity);
        return Commit(call.Judge(Input.FromBytes(json, request)), request);
    }

    /// <summary>Does what <c>PatchJsonInPlace</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> PatchJsonInPlaceAsync(
        T entity, ReadOnlySpan<byte> json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        var request = InPlace(call, entity);
        return CommitAsync(call.JudgeAsync(Input.FromBytes(json, request), cancellationToken), request);
    }

    /// <summary>Does what <c>PatchInPlace</c> does, with JSON that has been parsed already.</summary>
    /// <inheritdoc cref="PatchInPlace" path="/exception"/>
    public Report<T> PatchJsonInPlace(T entity, JsonElement json, AttestOptions? options = null)
    {
        var call = Begin(options);
        var request = InPlace(call, entity);
        return Commit(call.Judge(Input.FromElement(json, request)), request);
    }

    /// <summary>Does what <c>PatchJsonInPlace</c> does, and waits for asynchronous rules.</summary>
    public Task<Report<T>> PatchJsonInPlaceAsync(
        T entity, JsonElement json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        var request = InPlace(call, entity);
        return CommitAsync(call.JudgeAsync(Input.FromElement(json, request), cancellationToken), request);
    }

    /// <summary>Does what <c>PatchInPlace</c> does, with the rest of a stream, which is left open.</summary>
    /// <inheritdoc cref="PatchInPlace" path="/exception"/>
    public Report<T> PatchJsonInPlace(T entity, Stream json, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = Begin(options);
        var request = InPlace(call, entity);
        return Commit(
            call.Judge(Input.FromDocument(JsonDocumentBytes.FromStream(json, call.Options), request)), request);
    }

    /// <summary>Does what <c>PatchJsonInPlace</c> does, and waits for the stream and for asynchronous rules.</summary>
    public async Task<Report<T>> PatchJsonInPlaceAsync(
        T entity, Stream json, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        var call = BeginAsync(options);
        var request = InPlace(call, entity);
        var document = await JsonDocumentBytes.FromStreamAsync(json, call.Options, cancellationToken)
            .ConfigureAwait(true);
        var judging = call.JudgeAsync(Input.FromDocument(document, request), cancellationToken);
        return await CommitAsync(judging, request).ConfigureAwait(false);
    }

    private static Request InPlace(Call<T> call, T entity) => typeof(T).IsValueType
        ? throw new SchemaException(
            $"{TypeNames.Of(typeof(T))} is a struct, so it cannot be patched in place. Patch it, and keep the result.")
        : call.Patching(entity) with { Edits = new(entity!) };

    private static Report<T> Commit(Report<T> report, Request request) =>
        report.IsValid ? report.About((T)request.Edits!.Apply(report.Subject)!) : report;

    // The entity is changed in the caller's context, as it may be bound to a user interface.
    private static async Task<Report<T>> CommitAsync(Task<Report<T>> judging, Request request) =>
        Commit(await judging.ConfigureAwait(true), request);
}
