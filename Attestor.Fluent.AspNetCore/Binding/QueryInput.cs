using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.WebUtilities;

namespace Attestor.Fluent.AspNetCore.Binding;

internal sealed class QueryInput<[DynamicallyAccessedMembers(Input.Members)] T>(Func<T, ImmutableArray<Violation>, object> wrap) : EntityInput<T>(wrap)
{
    public override ImmutableArray<string> MediaTypes => [];

    protected override async ValueTask<(Report<T>, AttestProblem?)> ReadAsync(HttpContext http)
    {
        // Request.Query would lose the order of the pairs, and join dictionary keys that differ in case.
        List<KeyValuePair<string, string?>> pairs = [];
        foreach (var pair in new QueryStringEnumerable(http.Request.QueryString.Value))
        {
            pairs.Add(new(pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return (await ParseAsync(http, pairs), null);
    }
}
