using Attestor.Fluent.AspNetCore.Replies;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;

namespace Attestor.Fluent.AspNetCore.OpenApi;

/// <summary>
/// Replaces what a generator has made of types by what their schemas say. It works on the finished document, since only
/// that tells which names of components are free.
/// </summary>
internal static class DocumentDescriber
{
    private const string DescriptionKey = "attestor-description";

    public static void AddTo(OpenApiOptions options)
    {
        options.AddOperationTransformer(static (operation, context, _) =>
        {
            (operation.Metadata ??= new Dictionary<string, object>())[DescriptionKey] = context.Description;
            return Task.CompletedTask;
        });
        options.AddDocumentTransformer(static (document, context, _) =>
        {
            Describe(document, context.ApplicationServices, (_, _, operation) =>
                operation.Metadata?.TryGetValue(DescriptionKey, out var api) == true ? (ApiDescription)api : null);
            return Task.CompletedTask;
        });
    }

    public static void Describe(OpenApiDocument document, IEnumerable<ApiDescription> apis, IServiceProvider services)
    {
        var byRoute =
            apis.ToLookup(api => $"{api.HttpMethod} {Plain(api.RelativePath ?? "")}", StringComparer.OrdinalIgnoreCase);
        Describe(document, services, (path, method, _) => byRoute[$"{method} {Plain(path)}"].FirstOrDefault());
    }

    private static void Describe(
        OpenApiDocument document,
        IServiceProvider services,
        Func<string, HttpMethod, OpenApiOperation, ApiDescription?> find)
    {
        var components = new Components(document);
        var usedBefore = components.InUse(roots: []);
        var replies = services.GetRequiredService<IOptions<AttestorAspNetCoreOptions>>().Value.WriteRepliesBySchema
            ? new ReplyDescriber(components, services.GetRequiredService<ReplySchemas>(), services)
            : null;
        foreach (var (path, item) in document.Paths)
        {
            foreach (var (method, target) in item.Operations ?? [])
            {
                if (find(path, method, target) is { } api)
                {
                    var operation = services.InScope(scope => new Operation(api, scope));
                    replies?.Describe(target, api, operation.Endpoint);
                    new OperationDescriber(target, api, components).Describe(operation);
                }
            }
        }

        var others = document.Components?.Schemas?.Keys.Except(usedBefore) ?? [];
        foreach (var replaced in usedBefore.Except(components.InUse(others)))
        {
            document.Components?.Schemas?.Remove(replaced);
        }
    }

    /// <summary>A route without its constraints and defaults.</summary>
    private static string Plain(string route) => string.Join('/', RoutePatternFactory.Parse(route).PathSegments
        .Select(segment => string.Concat(segment.Parts.Select(part => part switch
        {
            RoutePatternParameterPart parameter => $"{{{parameter.Name}}}",
            RoutePatternLiteralPart literal => literal.Content,
            _ => ".",
        }))));
}
