using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;

namespace Attestor.Fluent.AspNetCore.Problems;

internal static class ProblemWriter
{
    public const string MediaType = "application/problem+json";

    // Causes can nest as deep as input does, and the serializers refuse more than 64 levels, two of which each cause takes.
    private const int MaxCauseDepth = 8;

    public static ProblemDetails Describe(ImmutableArray<Finding> findings)
    {
        var entries = Entries(findings, MaxCauseDepth, new());
        var errors = entries.GroupBy(entry => entry.Path, entry => entry.Message);
        return new HttpValidationProblemDetails(errors.ToDictionary(place => place.Key, place => place.ToArray()))
        {
            // An element is the one kind of extension that the application's serializer can write without reflection.
            Extensions = { ["violations"] = JsonSerializer.SerializeToElement(entries, ProblemJson.Default.ViolationEntryArray) },
        };
    }

    public static async Task WriteAsync(HttpContext http, ProblemDetails problem)
    {
        http.Response.StatusCode = problem.Status!.Value;
        if (http.RequestServices.GetService<IProblemDetailsService>() is not { } service || !await TryWriteAsync(service, http, problem))
        {
            // No service, or none of its writers suits the Accept header. TypedResults fills in the type and the title.
            await http.Response.WriteAsJsonAsync(TypedResults.Problem(problem).ProblemDetails, problem.GetType(), ProblemJson.Default, MediaType);
        }
    }

    private static async Task<bool> TryWriteAsync(IProblemDetailsService service, HttpContext http, ProblemDetails problem)
    {
        // MVC's writer takes every controller's problem, and then drops the errors, or writes nothing without [ApiController].
        var endpoint = http.GetEndpoint();
        if (endpoint?.Metadata.GetMetadata<ControllerAttribute>() is not null)
        {
            http.SetEndpoint(
                new(endpoint.RequestDelegate, new(endpoint.Metadata.Where(item => item is not ControllerAttribute)), endpoint.DisplayName));
        }

        try
        {
            return await service.TryWriteAsync(new() { HttpContext = http, ProblemDetails = problem });
        }
        finally
        {
            http.SetEndpoint(endpoint);
        }
    }

    private static ViolationEntry[] Entries(IEnumerable<Finding> findings, int depth, PointerBudget budget) =>
        [.. findings.Select(finding => Entry(finding, depth, budget))];

    private static ViolationEntry Entry(Finding finding, int depth, PointerBudget budget)
    {
        var violation = finding.Violation;
        var place = budget.PlaceOf(finding);
        var causes = violation.Causes.IsEmpty || depth == 0
            ? null
            : Entries(violation.Causes.Select(cause => finding with { Violation = cause }), depth - 1, budget);
        return new(place.Path, place.Pointer, violation.Key, violation.Message, causes);
    }
}

internal sealed record ViolationEntry(
    [property: JsonIgnore] string Path, string Pointer, string Key, string Message, ViolationEntry[]? Causes);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ViolationEntry[]))]
[JsonSerializable(typeof(ProblemDetails))]
[JsonSerializable(typeof(HttpValidationProblemDetails))]
[JsonSerializable(typeof(JsonElement))]
internal sealed partial class ProblemJson : JsonSerializerContext;
