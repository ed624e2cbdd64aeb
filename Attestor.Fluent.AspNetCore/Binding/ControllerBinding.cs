using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>
/// Reads the inputs of a controller's action. It does so as a resource filter, before MVC's own binding
/// would read a form and answer its faults in another way.
/// </summary>
internal sealed class ControllerBinding : IAsyncResourceFilter, IOrderedFilter
{
    /// <summary>After the application's resource filters, which may set the culture or answer from a cache.</summary>
    public int Order => int.MaxValue;

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var endpoint = context.HttpContext.GetEndpoint();
        if (context.ActionDescriptor is ControllerActionDescriptor && InputParameter.Of(endpoint) is [_, ..] parameters)
        {
            var inputs = BoundInputs.Of(context.HttpContext);
            inputs.ModelState = context.ModelState;
            await inputs.ReadAsync(parameters);
            if (!AfterFilters.IsSet(endpoint))
            {
                await inputs.JudgeAsync();
            }

            context.Result = inputs.Problem;
        }

        if (context.Result is null)
        {
            await next();
        }
    }
}
