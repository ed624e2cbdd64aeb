using System.Collections.Concurrent;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Arguments;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Attestor.Fluent;

/// <summary>
/// Validates each argument that MVC has bound for an action, if its type or the type of its items has a registered schema,
/// and answers a bad request before the action runs. For a minimal API, call <c>ValidateArguments()</c> on the endpoint instead.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ValidateArgumentsAttribute : Attribute, IFilterFactory
{
    bool IFilterFactory.IsReusable => true;

    IFilterMetadata IFilterFactory.CreateInstance(IServiceProvider serviceProvider) => new Filter();

    private sealed class Filter : IAsyncActionFilter
    {
        private readonly ConcurrentDictionary<MethodInfo, ImmutableArray<ArgumentCheck>> checks = new();

        public async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
        {
            var http = context.HttpContext;
            var action = (ControllerActionDescriptor)context.ActionDescriptor;
            if (!AfterFilters.IsSet(http.GetEndpoint()))
            {
                var own = checks.GetOrAdd(
                    action.MethodInfo, method => ArgumentCheck.Of(method, [action], http.RequestServices));
                context.Result = await ArgumentCheck.RunAsync(own, http, ArgumentAt);
            }

            if (context.Result is null)
            {
                await next();
            }

            object? ArgumentAt(int position) =>
                context.ActionArguments.TryGetValue(action.Parameters[position].Name, out var value) ? value : null;
        }
    }
}
