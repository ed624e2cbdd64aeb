using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;

namespace Attestor.Fluent.Services;

/// <summary>
/// One use case. It takes parameters that a schema reads and validates, and tells its listeners what happened. Invalid parameters
/// publish <see cref="Invalid"/>, and the body does not run. All that belongs to one run is in its <see cref="ServiceRun"/>, so runs can share
/// a service.
/// </summary>
/// <typeparam name="TParameters">The type of the parameters.</typeparam>
/// <param name="schema">The schema of the parameters. Its own options are the defaults of every run.</param>
public abstract class Service<[DynamicallyAccessedMembers(Members.Needed)] TParameters>(EntitySchema<TParameters> schema)
{
    private readonly EntitySchema<TParameters> schema = schema ?? throw new ArgumentNullException(nameof(schema));

    /// <summary>Runs the service on raw values. Keys that the schema does not declare never reach it.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Task RunAsync<TValue>(
        IEnumerable<KeyValuePair<string, TValue>> input, Listeners listeners, AttestOptions? options = null,
        CancellationToken cancellationToken = default) =>
        RunAsync(() => schema.ParseAsync(input, options, cancellationToken), listeners, options, cancellationToken);

    /// <summary>Runs the service on parameters that are already typed. They are validated, but go through no writer or normalizer.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Task RunAsync(TParameters parameters, Listeners listeners, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        return RunAsync(() => schema.ValidateAsync(parameters, options, cancellationToken), listeners, options, cancellationToken);
    }

    /// <summary>Runs the service on a JSON object.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Task RunJsonAsync(string json, Listeners listeners, AttestOptions? options = null, CancellationToken cancellationToken = default) =>
        RunAsync(() => schema.ParseJsonAsync(json, options, cancellationToken), listeners, options, cancellationToken);

    /// <summary>The body. An exception that is not from <c>run.Escape</c> leaves the run as it is.</summary>
    /// <param name="parameters">The parameters, which are valid.</param>
    /// <param name="run">Collects messages and publishes notifications.</param>
    /// <param name="cancellationToken">The token of the run.</param>
    protected abstract Task ExecuteAsync(TParameters parameters, ServiceRun run, CancellationToken cancellationToken);

    private async Task RunAsync(Func<Task<Report<TParameters>>> read, Listeners listeners, AttestOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(listeners);
        cancellation.ThrowIfCancellationRequested();
        var report = await read().ConfigureAwait(false);
        cancellation.ThrowIfCancellationRequested();
        ServiceRun run = new(GetType(), listeners, schema.Effective(options), cancellation);
        run.Add(report.Warnings.Select(warning => ServiceMessage.Of(ServiceMessage.Warning, warning)));
        await (report.IsValid ? run.GuardAsync(() => ExecuteAsync(report.Value, run, cancellation)) : run.FailAsync(report.Violations, null))
            .ConfigureAwait(false);
    }
}
