using System.Diagnostics.CodeAnalysis;

namespace Attestor.Fluent.AspNetCore.Binding;

internal sealed class PatchInput<[DynamicallyAccessedMembers(Input.Members)] T> : Input<T>
{
    public override ImmutableArray<string> MediaTypes { get; } = ["application/merge-patch+json", "application/json"];

    public override bool IsPatch => true;

    public override async ValueTask<object> BindAsync(HttpContext http)
    {
        var (json, refusal) = await JsonBody.ReadAsync(http, this);
        if (refusal is not null)
        {
            http.Response.Headers["Accept-Patch"] = MediaTypes[0];
            Refuse(http, refusal);
        }

        return new MergePatch<T>(SchemaFor(http), json) { RequestAborted = http.RequestAborted };
    }
}
