using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.AspNetCore.Problems;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>An input that has been validated by the time the handler runs.</summary>
/// <param name="mainPart">Where the attributes lie that declare no source.</param>
/// <param name="wrap">Makes the argument.</param>
internal sealed class EntityInput<[DynamicallyAccessedMembers(Input.Members)] T>(
    RequestPart mainPart, Func<Parsed<T>, object> wrap)
    : Input<T>
{
    // People and browsers write forms and query strings, and not in the spelling that Exact asks for.
    private static readonly AttestOptions Lenient = new() { Exact = false };

    public override RequestPart MainPart => mainPart;

    /// <inheritdoc cref="BoundInput.LeavesViolationsToHandler"/>
    public bool LeavesViolationsToHandler { get; init; }

    public override async ValueTask<BoundInput> ReadAsync(HttpContext http, InputParameter parameter)
    {
        var payload = await Payload.ReadAsync(http, parameter);
        if (payload.IsAbsent)
        {
            return new(null, payload);
        }

        var parsed = new Parsed<T>();
        return new Bound(wrap(parsed), parsed, payload, () => ParseAsync(http, parameter, payload.Input))
        {
            LeavesViolationsToHandler = LeavesViolationsToHandler,
        };
    }

    private static Task<Report<T>> ParseAsync(HttpContext http, InputParameter parameter, MixedInput input) =>
        SchemaFor(http, parameter).ParseMixedAsync(input, input.Json is null ? Lenient : null, http.RequestAborted);

    private sealed class Bound(object argument, Parsed<T> parsed, Payload payload, Func<Task<Report<T>>> parse)
        : BoundInput(argument, payload)
    {
        public override async Task JudgeAsync()
        {
            if (Refusal is not null || parsed.Outcome is not null)
            {
                return;
            }

            try
            {
                parsed.Outcome = await parse();
                Violations = parsed.Report.Violations;
            }
            catch (SchemaException error) when (Form is not null && Refusals.IsNoFile(error))
            {
                Refusal = Refusals.NoFile;
            }
        }
    }
}
