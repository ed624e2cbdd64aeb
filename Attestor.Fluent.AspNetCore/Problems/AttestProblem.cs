using System.Reflection;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;

namespace Attestor.Fluent;

/// <summary>
/// The reply to bad input, as <c>application/problem+json</c> (RFC 9457), for a handler or an action to return. It has the messages
/// by path under <c>errors</c>, and each violation's pointer and key under <c>violations</c>. Make one with <c>report.ToProblem()</c>.
/// </summary>
public sealed class AttestProblem : ActionResult, IResult, IStatusCodeHttpResult, IEndpointMetadataProvider
{
    private readonly string? detail;
    private readonly ImmutableArray<Finding> findings = [];

    /// <summary>A 400 for violations that came without a report, such as those of an <see cref="InvalidException"/>.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public AttestProblem(ImmutableArray<Violation> violations)
        : this(violations, Place.Of)
    {
    }

    internal AttestProblem(ImmutableArray<Violation> violations, Func<Violation, Place> locate)
        : this(violations.IsDefaultOrEmpty
            ? throw new ArgumentException("There is no violation to reply with. Check IsInvalid first.", nameof(violations))
            : ImmutableArray.CreateRange(violations, violation => new Finding(violation, locate)))
    {
    }

    private AttestProblem(ImmutableArray<Finding> findings)
    {
        this.findings = findings;
        StatusCode = StatusCodes.Status400BadRequest;
        Violations = ImmutableArray.CreateRange(findings, finding => finding.Violation);
    }

    internal AttestProblem(int statusCode, string detail) => (StatusCode, this.detail, Violations) = (statusCode, detail, []);

    /// <summary>The status of the reply: 400 for violations, and 413 or 415 for a body of the wrong size or type.</summary>
    public int StatusCode { get; }

    /// <summary>What is wrong; empty if the request never reached a schema.</summary>
    public ImmutableArray<Violation> Violations { get; }

    int? IStatusCodeHttpResult.StatusCode => StatusCode;

    static void IEndpointMetadataProvider.PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        builder.Metadata.Add(ProducesViolations.Instance);

    /// <summary>Writes the reply, through the application's <see cref="IProblemDetailsService"/> if it has one.</summary>
    public Task ExecuteAsync(HttpContext httpContext)
    {
        ArgumentNullException.ThrowIfNull(httpContext);
        var problem = Violations.IsEmpty ? new() { Detail = detail } : ProblemWriter.Describe(findings);
        problem.Status = StatusCode;

        // The server may drop a connection on which a body is left unread, so the client must not plan to use it again.
        if (StatusCode == StatusCodes.Status413PayloadTooLarge && HttpProtocol.IsHttp11(httpContext.Request.Protocol))
        {
            httpContext.Response.Headers.Connection = "close";
        }

        return ProblemWriter.WriteAsync(httpContext, problem);
    }

    /// <inheritdoc cref="ExecuteAsync"/>
    public override Task ExecuteResultAsync(ActionContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return ExecuteAsync(context.HttpContext);
    }

    /// <summary>One reply for two bad parts of a request. A part that could not be read at all comes first.</summary>
    internal AttestProblem And(AttestProblem other) =>
        Violations.IsEmpty ? this : other.Violations.IsEmpty ? other : new(findings.AddRange(other.findings));
}

/// <summary>Marks an endpoint whose handler returns an <see cref="AttestProblem"/>.</summary>
internal sealed class ProducesViolations
{
    public static ProducesViolations Instance { get; } = new();
}
