using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Http.Metadata;

namespace Attestor.Fluent;

/// <summary>
/// A parameter of a handler or action that its schema reads from the query string. A bad request is answered before the handler runs.
/// </summary>
/// <typeparam name="T">A type with a registered schema.</typeparam>
/// <param name="value">The entity. Only a test that calls a handler directly needs to pass one.</param>
[BoundBySchema]
public sealed class ValidQuery<[DynamicallyAccessedMembers(Input.Members)] T>(T value) : IEndpointParameterMetadataProvider
{
    private static readonly QueryInput<T> Source = new(static (value, warnings) => new ValidQuery<T>(value) { Warnings = warnings });

    /// <summary>The entity, parsed and validated.</summary>
    public T Value => value;

    /// <summary>The failures of rules marked <c>AsWarning</c>.</summary>
    public ImmutableArray<Violation> Warnings { get; private init; } = [];

    /// <summary>Called by the framework to bind the parameter.</summary>
    public static async ValueTask<ValidQuery<T>?> BindAsync(HttpContext context) => (ValidQuery<T>)await Source.BindAsync(context);

    /// <summary>Called by the framework when it builds the endpoint.</summary>
    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) => Source.AddTo(builder, parameter);
}
