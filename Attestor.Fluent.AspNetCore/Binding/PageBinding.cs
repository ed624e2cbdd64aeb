using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Reads the inputs of a page's handler, and shows the page again for a form that has failed.</summary>
internal sealed class PageBinding(IServiceProvider services) : IAsyncPageFilter, IOrderedFilter
{
    private readonly ConcurrentDictionary<MethodInfo, IReadOnlyList<InputParameter>> handlers = new();

    /// <summary>After the page's own filters, which may refuse the request or load what the page shows.</summary>
    public int Order => int.MaxValue;

    /// <summary>A page is one endpoint for many handlers, so the framework asks no parameter for metadata.</summary>
    public IReadOnlyList<InputParameter> ParametersOf(MethodInfo handler) => handlers.GetOrAdd(handler, Describe);

    public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => context.HandlerMethod is { } handler
        ? BoundInputs.Of(context.HttpContext).ReadAsync(ParametersOf(handler.MethodInfo))
        : Task.CompletedTask;

    public async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var inputs = BoundInputs.Of(context.HttpContext);
        await inputs.JudgeAsync();
        foreach (var input in inputs.All)
        {
            input.AddTo(context.ModelState);
        }

        if (inputs.Problem is not { } problem)
        {
            await next();
        }
        else if (inputs.All.All(input => input.Problem is null || input is { Form: not null, Refusal: null }))
        {
            context.Result = new PageResult { StatusCode = problem.StatusCode };
        }
        else
        {
            context.Result = problem;
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Razor Pages cannot be trimmed.")]
    private IReadOnlyList<InputParameter> Describe(MethodInfo handler)
    {
        var endpoint = new RouteEndpointBuilder(null, RoutePatternFactory.Pattern(), 0)
        {
            ApplicationServices = services,
            DisplayName = $"{handler.DeclaringType?.Name}.{handler.Name}",
        };
        foreach (var parameter in handler.GetParameters().Where(one => BoundBySchemaAttribute.IsOn(one.ParameterType)))
        {
            var populate = parameter.ParameterType.GetMethod(nameof(Valid<>.PopulateMetadata))!;
            populate.CreateDelegate<Action<ParameterInfo, EndpointBuilder>>()(parameter, endpoint);
        }

        return [.. endpoint.Metadata.OfType<InputParameter>()];
    }
}
