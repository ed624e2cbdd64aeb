using System.Globalization;
using System.Text.Unicode;
using System.Web;
using Microsoft.AspNetCore.WebUtilities;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Gathers what a parameter reads from the route, the headers and the query string.</summary>
internal static class RequestFields
{
    /// <summary>The framework keeps an escape that is not UTF-8 as text, so that café would become caf%E9.</summary>
    public static bool IsUtf8(QueryString query) =>
        query.Value?.Contains('%') != true || Utf8.IsValid(HttpUtility.UrlDecodeToBytes(query.Value));

    /// <summary>The one among the names of a route's values that an attribute reads.</summary>
    public static string? RouteNameOf(InputParameter parameter, string attribute, IEnumerable<string> names) =>
        parameter.Layout.Sources[attribute].Name is { } given
            ? names.FirstOrDefault(name => name.Equals(given, StringComparison.OrdinalIgnoreCase))
            : names.FirstOrDefault(name => parameter.NameOf(name) == attribute);

    public static List<KeyValuePair<string, string?>> Of(HttpContext http, InputParameter parameter)
    {
        var request = http.Request;
        List<KeyValuePair<string, string?>> fields = [];
        foreach (var (attribute, source) in parameter.Layout.Sources)
        {
            if (source.Part == RequestPart.Header)
            {
                fields.AddRange(FromHeader(request.Headers, source.Name!, parameter.Layout.Find(attribute)!));
            }
            else if (source.Part == RequestPart.Route
                && RouteNameOf(parameter, attribute, request.RouteValues.Keys) is { } name
                && request.RouteValues[name] is { } value)
            {
                fields.Add(new(attribute, Convert.ToString(value, CultureInfo.InvariantCulture)));
            }
        }

        var isQuery = parameter.Input.MainPart == RequestPart.Query;
        if (!isQuery && parameter.Layout.Sources.IsEmpty)
        {
            return fields;
        }

        // Request.Query would lose the order of the pairs, and join dictionary keys that differ in case.
        var others = new OtherKeys(http, RequestPart.Query, parameter);
        foreach (var pair in new QueryStringEnumerable(request.QueryString.Value))
        {
            var key = pair.DecodeName().ToString();
            if (parameter.PartOf(key) is { } part ? part == RequestPart.Query : isQuery && !others.Contains(key))
            {
                fields.Add(new(key, pair.DecodeValue().ToString()));
            }
        }

        return fields;
    }

    private static IEnumerable<KeyValuePair<string, string?>> FromHeader(
        IHeaderDictionary headers, string name, Descriptors.AttributeDescriptor attribute)
    {
        if (Layout.TakesItems(attribute))
        {
            return headers.GetCommaSeparatedValues(name)
                .Select(item => KeyValuePair.Create($"{attribute.Name}[]", (string?)item));
        }

        // The lines of a repeated header mean the same as one line with commas.
        return headers.TryGetValue(name, out var lines) ? [new(attribute.Name, lines.ToString())] : [];
    }
}
