using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>
/// Has MVC take the argument that a filter has read, and keeps it from describing the wrapper as if it were the
/// request.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class BoundBySchemaAttribute : Attribute, IBinderTypeProviderMetadata
{
    public Type BinderType => typeof(Binder);

    public BindingSource BindingSource => BindingSource.Special;

    public static bool IsOn(Type type) => type.IsDefined(typeof(BoundBySchemaAttribute), inherit: false);

    private sealed class Binder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var name = bindingContext.ModelMetadata.ParameterName ?? bindingContext.FieldName;
            var input = BoundInputs.Of(bindingContext.HttpContext).Find(name) ?? throw new SchemaException(
                $"{name} cannot be read by its schema here. Make it a parameter of an action or of a page's handler.");
            if (input.Argument is { } argument)
            {
                bindingContext.ValidationState[argument] = new() { SuppressValidation = true };
            }

            bindingContext.Result = ModelBindingResult.Success(input.Argument);
            return Task.CompletedTask;
        }
    }
}
