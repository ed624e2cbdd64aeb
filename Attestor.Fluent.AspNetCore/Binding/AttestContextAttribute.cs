using Microsoft.AspNetCore.Mvc.Abstractions;

namespace Attestor.Fluent;

/// <summary>Names the context in which a handler, an action or a whole controller validates its input. The nearest one wins.</summary>
/// <param name="context">The context.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class AttestContextAttribute(string context) : Attribute
{
    private readonly AttestOptions options = context;

    /// <summary>The context.</summary>
    public string Context => options.Context;

    // MVC lists the conventions of MapControllers() after an action's attributes, though they are further from it.
    internal static AttestOptions? OptionsOf(Endpoint? endpoint) =>
        (endpoint?.Metadata.GetMetadata<ActionDescriptor>()?.EndpointMetadata.OfType<AttestContextAttribute>().LastOrDefault()
            ?? endpoint?.Metadata.GetMetadata<AttestContextAttribute>())?.options;
}
