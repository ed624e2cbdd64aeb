using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>
/// Reads the inputs of a controller's action. It does so as a resource filter, before MVC's own binding
/// would read a form and answer its faults in another way; as a binder it only hands over the results.
/// </summary>
internal sealed class ControllerBinding : IAsyncResourceFilter, IOrderedFilter, IModelBinder
{
    /// <summary>After the application's resource filters, which may set the culture or answer from a cache.</summary>
    public int Order => int.MaxValue;

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var http = context.HttpContext;
        foreach (var input in http.GetEndpoint()?.Metadata.GetOrderedMetadata<Input>() ?? [])
        {
            var argument = await input.BindAsync(http);
            http.Items[argument.GetType()] = argument;
        }

        context.Result = http.Features.Get<AttestProblem>();
        if (context.Result is null)
        {
            await next();
        }
    }

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var argument = bindingContext.HttpContext.Items[bindingContext.ModelType] ?? throw new SchemaException(
            $"{bindingContext.FieldName} cannot be read by its schema here. Make it a parameter of an action that is mapped as an endpoint.");
        bindingContext.ValidationState[argument] = new() { SuppressValidation = true };
        bindingContext.Result = ModelBindingResult.Success(argument);
        return Task.CompletedTask;
    }
}

/// <summary>Sends MVC to <see cref="ControllerBinding"/>, and keeps it from describing the wrapper as if it were the request.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class BoundBySchemaAttribute : Attribute, IBinderTypeProviderMetadata
{
    public Type BinderType => typeof(ControllerBinding);

    public BindingSource BindingSource => BindingSource.Special;
}
