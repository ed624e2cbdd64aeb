using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>What the schemas of one endpoint have read of a request.</summary>
internal sealed class BoundInputs
{
    private readonly HttpContext http;
    private readonly Endpoint? endpoint;
    private readonly OrderedDictionary<InputParameter, BoundInput> inputs = [];

    private BoundInputs(HttpContext http)
    {
        this.http = http;
        endpoint = http.GetEndpoint();
        Parameters = InputParameter.Of(endpoint);
    }

    public IReadOnlyList<InputParameter> Parameters { get; private set; }

    public IEnumerable<BoundInput> All => inputs.Values;

    /// <summary>That of the action; null in a minimal API.</summary>
    public ModelStateDictionary? ModelState { get; set; }

    /// <summary>The status that an error page is re-executed with; null for any other request.</summary>
    public int? ErrorStatus { get; private set; }

    /// <summary>One reply for all the parameters, as far as it is known; null if the handler may run.</summary>
    public AttestProblem? Problem => All.Aggregate(
        (AttestProblem?)null, (earlier, input) => input.Problem is { } own ? earlier?.And(own) ?? own : earlier);

    /// <summary>An error page runs on the same request, and must not find what the failed endpoint has read.</summary>
    public static BoundInputs Of(HttpContext http)
    {
        if (http.Features.Get<BoundInputs>() is not { } known || known.endpoint != http.GetEndpoint())
        {
            http.Features.Set(known = new(http));
        }

        return known;
    }

    /// <summary>
    /// Behind any filter, a minimal API skips its handler if the status is an error's. That is meant for a failure to
    /// bind, so the status of an error page is put away before binding ends.
    /// </summary>
    public void SetErrorStatusAside()
    {
        var response = http.Response;
        var isFiltered = endpoint?.Metadata.GetMetadata<InputFilters>() is not null;
        var isErrorPage = http.Features.Get<IStatusCodeReExecuteFeature>() is not null
            || http.Features.Get<IExceptionHandlerFeature>() is not null;
        if (isFiltered && isErrorPage && response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            ErrorStatus ??= response.StatusCode;
            response.StatusCode = StatusCodes.Status200OK;
        }
    }

    public BoundInput? Find(string name) => inputs.FirstOrDefault(input => input.Key.Name == name).Value;

    public async ValueTask<BoundInput> ReadAsync(InputParameter parameter) =>
        inputs[parameter] = await parameter.Input.ReadAsync(http, parameter);

    public async Task ReadAsync(IReadOnlyList<InputParameter> parameters)
    {
        Parameters = parameters;
        inputs.Clear();
        foreach (var parameter in parameters)
        {
            await ReadAsync(parameter);
        }
    }

    public async Task JudgeAsync()
    {
        foreach (var input in All)
        {
            await input.JudgeAsync();
        }
    }
}
