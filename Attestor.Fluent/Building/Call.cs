using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Planning;

namespace Attestor.Fluent.Building;

/// <summary>One call that reads input and then validates it.</summary>
internal readonly record struct Call<T>(
    PolicyDescriptor Schema, Plan<T> Plan, AttestOptions Options, AttestOptions? Given)
{
    public Request Creating => new(Options, Given);

    public Request Updating(T entity, Purpose purpose) =>
        new(Options, Given, purpose, entity ?? throw new ArgumentNullException(nameof(entity)), Plan.HasUserCode);

    public Request Patching(T entity) => Updating(entity, Purpose.Patch);

    public Report<T> Judge(in Candidate<T> candidate) =>
        new(candidate.Value, Schema, Plan.Validate(candidate, Options));

    public async Task<Report<T>> JudgeAsync(Candidate<T> candidate, CancellationToken cancellation) =>
        new(candidate.Value, Schema, await Plan.ValidateAsync(candidate, Options, cancellation).ConfigureAwait(false));
}
