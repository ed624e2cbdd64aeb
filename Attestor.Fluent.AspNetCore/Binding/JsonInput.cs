using System.Diagnostics.CodeAnalysis;

namespace Attestor.Fluent.AspNetCore.Binding;

internal sealed class JsonInput<[DynamicallyAccessedMembers(Input.Members)] T>(Func<T, ImmutableArray<Violation>, object> wrap) : EntityInput<T>(wrap)
{
    public override ImmutableArray<string> MediaTypes { get; } = ["application/json"];

    protected override async ValueTask<(Report<T>, AttestProblem?)> ReadAsync(HttpContext http)
    {
        var (json, refusal) = await JsonBody.ReadAsync(http, this);
        return (refusal is null ? await SchemaFor(http).ParseJsonAsync(json.Span, null, http.RequestAborted) : default, refusal);
    }
}
