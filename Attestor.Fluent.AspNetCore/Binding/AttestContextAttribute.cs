using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace Attestor.Fluent;

/// <summary>Names the context in which a handler, an action or a whole controller validates its input. The nearest one wins.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class AttestContextAttribute : Attribute
{
    private readonly AttestOptions options;

    /// <summary>Names one context.</summary>
    [OverloadResolutionPriority(1)]
    public AttestContextAttribute(string context) => options = context;

    /// <summary>Names several contexts, as <see cref="AttestOptions.Contexts"/> does.</summary>
    public AttestContextAttribute(params string[] contexts) => options = new() { Contexts = contexts };

    /// <summary>The context, or the first of several.</summary>
    public string Context => options.Context;

    /// <summary>All the contexts.</summary>
    public IReadOnlyList<string> Contexts => options.Contexts;

    // MVC lists the conventions of MapControllers() after an action's attributes, though they are further from it.
    internal static AttestOptions? OptionsOf(Endpoint? endpoint) =>
        (endpoint?.Metadata.GetMetadata<ActionDescriptor>()?.EndpointMetadata.OfType<AttestContextAttribute>().LastOrDefault()
            ?? endpoint?.Metadata.GetMetadata<AttestContextAttribute>())?.options;
}
