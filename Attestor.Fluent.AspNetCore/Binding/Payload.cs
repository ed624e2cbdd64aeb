namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>What a request holds for one parameter, before any schema has seen it.</summary>
internal sealed class Payload
{
    /// <summary>The reason why it cannot reach the schema.</summary>
    public AttestProblem? Refusal { get; private init; }

    /// <summary>Whether the body is optional and was left out.</summary>
    public bool IsAbsent { get; private init; }

    public MixedInput Input { get; private init; } = new();

    /// <summary>The form as it was posted, if the body is one.</summary>
    public PostedForm? Form { get; private init; }

    public static async ValueTask<Payload> ReadAsync(HttpContext http, InputParameter parameter)
    {
        var part = parameter.Input.MainPart;
        var sources = parameter.Layout.Sources;
        var readsQuery = part == RequestPart.Query || sources.Values.Any(source => source.Part == RequestPart.Query);
        if (readsQuery && !RequestFields.IsUtf8(http.Request.QueryString))
        {
            return new() { Refusal = Problems.Refusals.QueryEncoding };
        }

        var fields = RequestFields.Of(http, parameter);
        return !parameter.ReadsBody ? new() { Input = new() { Fields = fields } }
            : part == RequestPart.Form ? await ReadFormAsync(http, parameter, fields)
            : await ReadJsonAsync(http, parameter, fields);
    }

    private static async ValueTask<Payload> ReadJsonAsync(
        HttpContext http, InputParameter parameter, List<KeyValuePair<string, string?>> fields)
    {
        var (json, refusal) = await JsonBody.ReadAsync(http, parameter);
        return new()
        {
            Refusal = refusal,
            IsAbsent = refusal is null && parameter.IsOptional && JsonBody.IsNothing(json.Span),
            Input = new() { Fields = fields, Json = json, NotFromJson = [.. parameter.Layout.Sources.Keys] },
        };
    }

    private static async ValueTask<Payload> ReadFormAsync(
        HttpContext http, InputParameter parameter, List<KeyValuePair<string, string?>> fields)
    {
        var (collection, refusal) = await FormBody.ReadAsync(http, parameter);
        if (collection is null)
        {
            return new() { Refusal = refusal, IsAbsent = refusal is null };
        }

        var form = new PostedForm(http, parameter, collection);
        return form.ToInput(fields) is { } input
            ? new() { Input = input, Form = form }
            : new() { Refusal = Problems.Refusals.UnindexedItems };
    }
}
