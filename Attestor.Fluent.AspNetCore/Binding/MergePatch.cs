using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Http.Metadata;

namespace Attestor.Fluent;

/// <summary>A parameter of a handler or action that holds the body as a JSON Merge Patch (RFC 7396), for the handler to apply.</summary>
/// <typeparam name="T">A type with a registered schema.</typeparam>
/// <param name="schema">The schema that applies the patch. Only a test that calls a handler directly needs to pass one.</param>
/// <param name="json">The patch.</param>
[BoundBySchema]
public sealed class MergePatch<[DynamicallyAccessedMembers(Input.Members)] T>(EntitySchema<T> schema, ReadOnlyMemory<byte> json)
    : IEndpointParameterMetadataProvider
{
    private static readonly PatchInput<T> Source = new();

    internal CancellationToken RequestAborted { get; init; }

    /// <summary>Called by the framework to bind the parameter.</summary>
    public static async ValueTask<MergePatch<T>?> BindAsync(HttpContext context) => (MergePatch<T>)await Source.BindAsync(context);

    /// <summary>Called by the framework when it builds the endpoint.</summary>
    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) => Source.AddTo(builder, parameter);

    /// <summary>
    /// Validates a patched copy in the endpoint's context; the entity itself is not changed. Broken JSON is a <c>malformed</c> violation.
    /// It can be called again, as a retry after a conflicting write needs to.
    /// </summary>
    /// <param name="entity">The present state.</param>
    /// <param name="cancellationToken">Cancels asynchronous rules. The default is the request's token.</param>
    public Task<Report<T>> ApplyAsync(T entity, CancellationToken cancellationToken = default) =>
        schema.PatchJsonAsync(entity, json.Span, null, cancellationToken.CanBeCanceled ? cancellationToken : RequestAborted);

    /// <summary>
    /// Changes the entity itself if the result is valid in the endpoint's context, and else changes nothing. This is
    /// the call for an entity that an ORM tracks.
    /// </summary>
    /// <inheritdoc cref="ApplyAsync" path="/param"/>
    public Task<Report<T>> ApplyInPlaceAsync(T entity, CancellationToken cancellationToken = default) =>
        schema.PatchJsonInPlaceAsync(
            entity, json.Span, null, cancellationToken.CanBeCanceled ? cancellationToken : RequestAborted);
}
