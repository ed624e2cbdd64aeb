using System.Diagnostics.CodeAnalysis;
using System.Text.Unicode;
using System.Web;
using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.WebUtilities;

namespace Attestor.Fluent.AspNetCore.Binding;

internal sealed class QueryInput<[DynamicallyAccessedMembers(Input.Members)] T>(Func<T, ImmutableArray<Violation>, object> wrap) : EntityInput<T>(wrap)
{
    public override ImmutableArray<string> MediaTypes => [];

    protected override async ValueTask<(Report<T>, AttestProblem?)> ReadAsync(HttpContext http)
    {
        // The framework's decoder keeps an escape that is not UTF-8 as text, so that café would become caf%E9.
        var query = http.Request.QueryString.Value ?? "";
        if (query.Contains('%') && !Utf8.IsValid(HttpUtility.UrlDecodeToBytes(query)))
        {
            return (default, Refusals.QueryEncoding);
        }

        // Request.Query would lose the order of the pairs, and join dictionary keys that differ in case.
        List<KeyValuePair<string, string?>> pairs = [];
        foreach (var pair in new QueryStringEnumerable(query))
        {
            pairs.Add(new(pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return (await ParseAsync(http, pairs), null);
    }
}
