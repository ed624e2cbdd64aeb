using System.Reflection;
using System.Runtime.ExceptionServices;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Has the framework read a form, and tells the client's faults from the server's.</summary>
internal static class FormBody
{
    /// <summary>Gives a minimal API what a form needs. Controllers and pages have filters for both.</summary>
    public static void Guard(EndpointBuilder endpoint, InputParameter parameter)
    {
        // Only a minimal API has its method among the metadata.
        if (!endpoint.Metadata.OfType<MethodInfo>().Any())
        {
            return;
        }

        if (!endpoint.Metadata.OfType<IAntiforgeryMetadata>().Any())
        {
            endpoint.Metadata.Add(new RequireAntiforgeryTokenAttribute());
        }

        // If the framework binds a part of the form too, it answers a bad one with an empty 400 before any filter runs.
        if (endpoint.RequestDelegate is { } next)
        {
            endpoint.RequestDelegate = async http =>
            {
                var isShared = http.GetEndpoint()?.Metadata.GetMetadata<IAcceptsMetadata>() is not null;
                var refusal = isShared ? (await ReadAsync(http, parameter)).Refusal : null;
                await (refusal is null ? next(http) : refusal.ExecuteAsync(http));
            };
        }
    }

    /// <summary>Gives neither a form nor a refusal if an optional body was left out.</summary>
    public static async ValueTask<(IFormCollection? Form, AttestProblem? Refusal)> ReadAsync(
        HttpContext http, InputParameter parameter)
    {
        if (http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false } antiforgery)
        {
            return (null, RefusalFor(antiforgery.Error?.InnerException));
        }

        var request = http.Request;
        var isEmpty = request.ContentLength == 0
            || http.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false };
        if (parameter.IsOptional && isEmpty)
        {
            return default;
        }

        if (!request.HasFormContentType)
        {
            return (null, Refusals.MediaType(parameter.MediaTypes));
        }

        try
        {
            return (await request.ReadFormAsync(http.RequestAborted), null);
        }
        catch (Exception error) when (Refusals.IsBadBody(error))
        {
            return (null, Refusals.BadBody(error));
        }
    }

    /// <summary>The search for a token is the first to read the form, and keeps what went wrong with that.</summary>
    private static AttestProblem RefusalFor(Exception? cause)
    {
        if (cause is not null && Refusals.IsBadBody(cause))
        {
            return Refusals.BadBody(cause);
        }

        if (cause is IOException)
        {
            ExceptionDispatchInfo.Throw(cause);
        }

        return Refusals.Forged;
    }
}
