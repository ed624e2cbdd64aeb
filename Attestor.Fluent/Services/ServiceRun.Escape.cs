using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Services;

// An escaped step only marks its exception, which then unwinds the body as usual, so that no later line runs without the step's result.
// All forms share one name and the awaitable ones rank first, so that an asynchronous step is never taken for a finished one.
public sealed partial class ServiceRun
{
    private const string UnexpectedError = "unexpected_error";

    private readonly ConcurrentDictionary<Exception, string?> escaped = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Runs a step. If it throws, the body ends there and the run publishes <see cref="Invalid"/>, with the exception and with a message
    /// that does not show the exception's text. An <see cref="InvalidException"/> gives its violations too. Cancellation always leaves the run.
    /// </summary>
    /// <param name="step">What may throw.</param>
    /// <param name="key">
    /// The key of the message, looked up as in <see cref="AddTranslatedMessage"/>. Without a text for it, that of <c>unexpected_error</c> is used.
    /// </param>
    public T Escape<T>(Func<T> step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        try
        {
            return step();
        }
        catch (Exception error)
        {
            escaped.TryAdd(error, key);
            throw;
        }
    }

    /// <inheritdoc cref="Escape{T}(Func{T}, string?)"/>
    public void Escape(Action step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        Escape(() => { step(); return true; }, key);
    }

    /// <inheritdoc cref="Escape{T}(Func{T}, string?)"/>
    [OverloadResolutionPriority(2)]
    public async Task<T> Escape<T>(Func<Task<T>> step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        try
        {
            return await step().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            escaped.TryAdd(error, key);
            throw;
        }
    }

    /// <inheritdoc cref="Escape{T}(Func{T}, string?)"/>
    [OverloadResolutionPriority(2)]
    public Task Escape(Func<Task> step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Escape(async () => { await step().ConfigureAwait(false); return true; }, key);
    }

    /// <inheritdoc cref="Escape{T}(Func{T}, string?)"/>
    [OverloadResolutionPriority(1)]
    public Task<T> Escape<T>(Func<ValueTask<T>> step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Escape(() => step().AsTask(), key);
    }

    /// <inheritdoc cref="Escape{T}(Func{T}, string?)"/>
    [OverloadResolutionPriority(1)]
    public Task Escape(Func<ValueTask> step, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Escape(() => step().AsTask(), key);
    }

    /// <summary>Runs the body, and turns an exception that a step has marked into the invalid outcome.</summary>
    internal async Task GuardAsync(Func<Task> body)
    {
        try
        {
            await body().ConfigureAwait(false);
        }
        catch (Exception error) when (!IsCancellation(error) && escaped.TryGetValue(error, out var key))
        {
            // Some drivers answer a cancelled token with an exception of their own.
            if (cancellation.IsCancellationRequested)
            {
                throw new OperationCanceledException("The service was cancelled.", error, cancellation);
            }

            var violations = (error as InvalidException)?.Violations ?? [];
            Add(key is null && !violations.IsEmpty ? [] : [Apology(key)]);
            await FailAsync(violations, error).ConfigureAwait(false);
        }
    }

    private static bool IsCancellation(Exception error) =>
        error is OperationCanceledException || (error is AggregateException several && several.InnerExceptions.Any(IsCancellation));

    private ServiceMessage Apology(string? key)
    {
        var none = ArgumentList.Empty;
        var text = (key is null ? null : Translate(key, none)) ?? Translate(UnexpectedError, none)
            ?? wording.Text(new MessageRequest { Key = UnexpectedError, Label = new(service), Arguments = none });
        return new(ServiceMessage.Error, text) { Key = key ?? UnexpectedError };
    }
}
