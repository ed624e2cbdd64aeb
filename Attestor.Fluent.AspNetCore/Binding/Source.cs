namespace Attestor.Fluent.AspNetCore.Binding;

internal enum RequestPart
{
    Route,
    Query,
    Header,
    Form,
    Json,
}

/// <summary>The part of a request that an attribute is read from.</summary>
/// <param name="Part">The part.</param>
/// <param name="Name">The value's name there; null if that is the attribute's own.</param>
internal sealed record Source(RequestPart Part, string? Name);
