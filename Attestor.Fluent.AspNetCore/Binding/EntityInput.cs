using System.Diagnostics.CodeAnalysis;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>An input that is a whole entity by the time the handler runs.</summary>
/// <param name="wrap">Makes the argument of the entity and its warnings.</param>
internal abstract class EntityInput<[DynamicallyAccessedMembers(Input.Members)] T>(Func<T, ImmutableArray<Violation>, object> wrap) : Input<T>
{
    // Forms and query strings hold only text, which Exact would take for no number.
    private static readonly AttestOptions Text = new() { Exact = false };

    public sealed override async ValueTask<object> BindAsync(HttpContext http)
    {
        var (report, refusal) = await ReadAsync(http);
        if (report.IsValid)
        {
            return wrap(report.Value, report.Warnings);
        }

        Refuse(http, refusal ?? new(report.Violations));
        return wrap(default!, []);
    }

    protected static Task<Report<T>> ParseAsync(HttpContext http, IEnumerable<KeyValuePair<string, string?>> pairs) =>
        SchemaFor(http).ParseFormAsync(pairs, Text, http.RequestAborted);

    /// <summary>The schema's report, or the reason why the request never reached the schema.</summary>
    protected abstract ValueTask<(Report<T> Report, AttestProblem? Refusal)> ReadAsync(HttpContext http);
}
