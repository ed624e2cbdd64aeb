using Attestor.Fluent.AspNetCore.Arguments;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Binding cannot answer a request, so endpoint filters do. It is also the metadata that says so.</summary>
internal sealed class InputFilters
{
    public static void AddTo(EndpointBuilder endpoint)
    {
        if (endpoint.Metadata.OfType<InputFilters>().Any())
        {
            return;
        }

        endpoint.Metadata.Add(new InputFilters());

        // It goes first, so that no other filter sees a request that is known to be bad.
        endpoint.FilterFactories.Insert(0, (_, next) =>
        {
            var isFinal = !endpoint.Metadata.OfType<AfterFilters>().Any();
            return call =>
            {
                var inputs = BoundInputs.Of(call.HttpContext);
                if (Answer(inputs, isFinal) is { } problem)
                {
                    return new(problem);
                }

                return inputs.ErrorStatus is { } status ? ShowErrorPageAsync(call, next, status) : next(call);
            };
        });
    }

    /// <summary>Runs the rules of all inputs and arguments, and then the handler if they pass.</summary>
    public static EndpointFilterDelegate Validating(
        ImmutableArray<ArgumentCheck> checks, EndpointFilterDelegate next) =>
        async call =>
        {
            var inputs = BoundInputs.Of(call.HttpContext);
            await inputs.JudgeAsync();
            return Answer(inputs, isFinal: true)
                ?? await ArgumentCheck.RunAsync(checks, call.HttpContext, position => call.Arguments[position])
                ?? await next(call);
        };

    /// <summary>Gives the reply the status that binding has set aside, unless the page has chosen another.</summary>
    private static async ValueTask<object?> ShowErrorPageAsync(
        EndpointFilterInvocationContext call, EndpointFilterDelegate next, int status)
    {
        var response = call.HttpContext.Response;
        var result = await next(call);
        if (response is { HasStarted: false, StatusCode: StatusCodes.Status200OK })
        {
            response.StatusCode = status;
        }

        return result;
    }

    private static AttestProblem? Answer(BoundInputs inputs, bool isFinal)
    {
        if (isFinal && inputs.ModelState is { } modelState)
        {
            foreach (var input in inputs.All)
            {
                input.AddTo(modelState);
            }
        }

        return inputs.Problem;
    }
}
