using System.Data;

namespace Attestor.Fluent;

// The calls that read keys and values, and report conversion failures and rule failures together. Bad data never throws.
public sealed partial class EntitySchema<T>
{
    /// <summary>
    /// Reads and validates an entity from a dictionary of raw values: text, typed values, nested dictionaries and lists, or JSON
    /// nodes.
    /// </summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> Parse<TValue>(IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromPairs(input, call.Creating));
    }

    /// <summary>Reads and validates an entity from the current row of a database or CSV reader, by its column names.</summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> Parse(IDataRecord input, AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromRaw(input, call.Creating));
    }

    /// <summary>
    /// Reads and validates an entity from the decoded pairs of a form or query string, with keys such as <c>lines[0].sku</c> and
    /// <c>tags[]</c>.
    /// </summary>
    /// <exception cref="SchemaException">The schema cannot build the type, or an asynchronous rule could run in the context.</exception>
    public Report<T> ParseForm(
#nullable disable annotations // Takes pairs of string and pairs of string? alike, without a warning.
        IEnumerable<KeyValuePair<string, string>> input,
#nullable restore annotations
        AttestOptions? options = null)
    {
        var call = Begin(options);
        return call.Judge(Input.FromForm(input, call.Creating));
    }

    /// <summary>Does what <c>Parse</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> ParseAsync<TValue>(
        IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromPairs(input, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>Parse</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> ParseAsync(IDataRecord input, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromRaw(input, call.Creating), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Does what <c>ParseForm</c> does, and waits for asynchronous rules.</summary>
    public async Task<Report<T>> ParseFormAsync(
#nullable disable annotations // Takes pairs of string and pairs of string? alike, without a warning.
        IEnumerable<KeyValuePair<string, string>> input,
#nullable restore annotations
        AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = BeginAsync(options);
        return await call.JudgeAsync(Input.FromForm(input, call.Creating), cancellationToken).ConfigureAwait(false);
    }
}
