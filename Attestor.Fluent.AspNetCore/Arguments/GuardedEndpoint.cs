using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>What an endpoint's metadata says about the validation of its arguments, for minimal APIs and controllers alike.</summary>
internal static class GuardedEndpoint
{
    /// <summary>The handler or action, if its arguments are validated.</summary>
    public static MethodInfo? GuardedMethod(this Endpoint endpoint) => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
        ? endpoint.HasFilter() || action.FilterDescriptors.Any(item => item.Filter is ValidateArgumentsAttribute) ? action.MethodInfo : null
        : endpoint.HasFilter() ? endpoint.Metadata.GetMetadata<MethodInfo>() : null;

    /// <summary>The type that the framework reads the body into; null if there is none.</summary>
    public static Type? BodyType(this Endpoint endpoint) => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
        ? action.Parameters.FirstOrDefault(parameter => parameter.BindingInfo?.BindingSource == BindingSource.Body)?.ParameterType
        : endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
            .Select(parameter => parameter.ParameterInfo.ParameterType)
            .FirstOrDefault(type => endpoint.Metadata.GetOrderedMetadata<IAcceptsMetadata>().Any(accepts => accepts.RequestType == type));

    private static bool HasFilter(this Endpoint endpoint) => endpoint.Metadata.GetMetadata<ArgumentFilter>() is not null;
}
