using System.Reflection;
using System.Text.Json;
using Attestor.Fluent.AspNetCore.Replies;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;
using HttpJsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;
using MvcJsonOptions = Microsoft.AspNetCore.Mvc.JsonOptions;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>What metadata says about an endpoint's arguments, for minimal APIs and controllers alike.</summary>
internal static class GuardedEndpoint
{
    public static bool IsGuarded(IEnumerable<object> metadata) => metadata.OfType<ArgumentFilter>().Any()
        || ActionIn(metadata)?.FilterDescriptors.Any(item => item.Filter is ValidateArgumentsAttribute) == true;

    /// <summary>The handler or action, if its arguments are validated.</summary>
    public static MethodInfo? GuardedMethod(this Endpoint endpoint) => IsGuarded(endpoint.Metadata)
        ? ActionIn(endpoint.Metadata)?.MethodInfo ?? endpoint.Metadata.GetMetadata<MethodInfo>()
        : null;

    /// <summary>The type that the framework reads the body into; null if there is none.</summary>
    public static Type? BodyType(IEnumerable<object> metadata) => ActionIn(metadata) is { } action
        ? action.Parameters.FirstOrDefault(one => one.BindingInfo?.BindingSource == BindingSource.Body)?.ParameterType
        : metadata.OfType<IParameterBindingMetadata>()
            .Select(parameter => parameter.ParameterInfo.ParameterType)
            .FirstOrDefault(type => metadata.OfType<IAcceptsMetadata>().Any(accepts => accepts.RequestType == type));

    /// <summary>The options that the framework reads a body with.</summary>
    public static JsonSerializerOptions JsonOptions(IEnumerable<object> metadata, IServiceProvider services) =>
        ReplyConverter.Without(ActionIn(metadata) is null
            ? services.GetRequiredService<IOptions<HttpJsonOptions>>().Value.SerializerOptions
            : services.GetRequiredService<IOptions<MvcJsonOptions>>().Value.JsonSerializerOptions);

    private static ControllerActionDescriptor? ActionIn(IEnumerable<object> metadata) =>
        metadata.OfType<ControllerActionDescriptor>().LastOrDefault();
}
