using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Arguments;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Primitives;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>The keys of a query string or form that are meant for other parameters, or for middleware.</summary>
internal sealed class OtherKeys(HttpContext http, RequestPart part, InputParameter own)
{
    /// <summary>The names that the framework binds.</summary>
    private HashSet<string> Names => field ??= new(NamesAt(http.GetEndpoint()), StringComparer.OrdinalIgnoreCase);

    public bool Contains(string key)
    {
        var firstStep = key.AsSpan().IndexOfAny('.', '[') is > 0 and var end ? key[..end] : key;
        return own.Settings.IgnoredKeys.Contains(key)
            || Names.Contains(key)
            || Names.Contains(firstStep)
            || BoundInputs.Of(http).Parameters.Any(other => other != own && IsRead(other));

        bool IsRead(InputParameter other) => other.PartOf(key) == part
            || (part == RequestPart.Form && PostedForm.HasPrefix(other, key));
    }

    /// <summary>A model is bound by the names of its properties, with its own name before them or without.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The framework binds, and so keeps, them.")]
    private static IEnumerable<string> NamesOf(string name, Type type)
    {
        var isFramework = type.Namespace?.Split('.')[0] is "System" or "Microsoft";
        return (isFramework || type.IsArray ? [] : type.GetProperties())
            .Select(property => NameIn(property.GetCustomAttributes()) ?? property.Name)
            .Append(name);
    }

    private static string? NameIn(IEnumerable<Attribute> attributes) =>
        attributes.Select(ArgumentNames.NameGivenBy).FirstOrDefault(name => name is not null);

    private IEnumerable<string> NamesAt(Endpoint? endpoint) => endpoint?.Metadata.GetMetadata<ActionDescriptor>() switch
    {
        CompiledPageActionDescriptor page => page.HandlerMethods
            .SelectMany(handler => handler.Parameters)
            .Concat(page.BoundProperties)
            .SelectMany(NamesOf)
            .Append("handler"),
        { } action => action.Parameters.Concat(action.BoundProperties).SelectMany(NamesOf),
        null => (endpoint?.Metadata.GetOrderedMetadata<IParameterBindingMetadata>() ?? []).SelectMany(NamesOf),
    };

    private IEnumerable<string> NamesOf(ParameterDescriptor parameter)
    {
        var source = parameter.BindingInfo?.BindingSource;
        var isRead = source is null || (part == RequestPart.Query
            ? source == BindingSource.Query
            : source == BindingSource.Form || source == BindingSource.FormFile);
        return isRead && !BoundBySchemaAttribute.IsOn(parameter.ParameterType)
            ? NamesOf(parameter.BindingInfo?.BinderModelName ?? parameter.Name, parameter.ParameterType)
            : [];
    }

    private IEnumerable<string> NamesOf(IParameterBindingMetadata parameter)
    {
        var attributes = parameter.ParameterInfo.GetCustomAttributes().ToList();
        var type = parameter.ParameterInfo.ParameterType;
        var name = NameIn(attributes) ?? parameter.Name;
        if (part == RequestPart.Form)
        {
            return type == typeof(IFormFile) || attributes.OfType<IFromFormMetadata>().Any() ? NamesOf(name, type) : [];
        }

        var isText = parameter.HasTryParse || type == typeof(string) || type == typeof(StringValues) || type.IsArray;
        var isElsewhere = http.Request.RouteValues.ContainsKey(name) || attributes.Exists(attribute =>
            attribute is IFromRouteMetadata or IFromHeaderMetadata or IFromFormMetadata or IFromBodyMetadata);
        return attributes.OfType<IFromQueryMetadata>().Any() || (isText && !isElsewhere) ? [name] : [];
    }
}
