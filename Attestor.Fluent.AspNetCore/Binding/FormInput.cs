using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Options;

namespace Attestor.Fluent.AspNetCore.Binding;

internal sealed class FormInput<[DynamicallyAccessedMembers(Input.Members)] T>(Func<T, ImmutableArray<Violation>, object> wrap) : EntityInput<T>(wrap)
{
    public override ImmutableArray<string> MediaTypes { get; } = ["application/x-www-form-urlencoded", "multipart/form-data"];

    public override void AddTo(EndpointBuilder endpoint, ParameterInfo parameter)
    {
        base.AddTo(endpoint, parameter);

        // Only a minimal API has its method among the metadata. A controller has antiforgery filters of its own.
        if (endpoint.Metadata.OfType<MethodInfo>().Any() && !endpoint.Metadata.OfType<IAntiforgeryMetadata>().Any())
        {
            endpoint.Metadata.Add(new RequireAntiforgeryTokenAttribute());
        }
    }

    protected override async ValueTask<(Report<T>, AttestProblem?)> ReadAsync(HttpContext http)
    {
        if (http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false } antiforgery)
        {
            return (default, antiforgery.Error?.InnerException is { } cause && Refusals.IsBadBody(cause) ? Refusals.BadBody(cause) : Refusals.Forged);
        }

        if (!http.Request.HasFormContentType)
        {
            return (default, Refusals.MediaType(MediaTypes));
        }

        IFormCollection form;
        try
        {
            form = await http.Request.ReadFormAsync(http.RequestAborted);
        }
        catch (Exception error) when (Refusals.IsBadBody(error))
        {
            return (default, Refusals.BadBody(error));
        }

        var token = http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.FormFieldName;
        return Pairs(form, token) is { } pairs ? (await ParseAsync(http, pairs), null) : (default, Refusals.UnindexedItems);
    }

    /// <summary>
    /// The framework groups a form's values by key. That loses which item of <c>lines[][sku]</c> each belongs to,
    /// unless every item has every key; the answer is then null.
    /// </summary>
    private static IEnumerable<KeyValuePair<string, string?>>? Pairs(IFormCollection form, string token)
    {
        var fields = form.Where(field => field.Key != token).ToList();
        var lists = fields.GroupBy(field =>
            field.Key.IndexOf("[]", StringComparison.Ordinal) is > 0 and var end ? field.Key[..(end + 2)] : field.Key, StringComparer.OrdinalIgnoreCase);
        return lists.Any(list => list.DistinctBy(field => field.Value.Count).Count() > 1)
            ? null
            : fields.SelectMany(field => field.Value.Select((value, index) => (Index: index, Pair: KeyValuePair.Create(field.Key, value))))
                .OrderBy(item => item.Index)
                .Select(item => item.Pair);
    }
}
