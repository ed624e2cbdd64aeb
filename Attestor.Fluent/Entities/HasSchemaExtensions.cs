using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Entities;

namespace Attestor.Fluent;

/// <summary>
/// The methods of an <see cref="IHasSchema{TSelf}"/>. Each calls the schema of the type that the value is declared as, or else of its base.
/// </summary>
public static class HasSchemaExtensions
{
    extension<[DynamicallyAccessedMembers(Members.Needed)] T>(T value)
        where T : IHasSchema<T>
    {
        /// <inheritdoc cref="Policy{T}.Validate(T, AttestOptions?)" path="/summary|/exception"/>
        public Report<T> Validate(AttestOptions? options = null) => OwnSchemas.Of<T>().Validate(value, options);

        /// <inheritdoc cref="Policy{T}.ValidateAsync(T, AttestOptions?, CancellationToken)" path="/summary|/exception"/>
        public Task<Report<T>> ValidateAsync(AttestOptions? options = null, CancellationToken cancellationToken = default) =>
            OwnSchemas.Of<T>().ValidateAsync(value, options, cancellationToken);

        /// <inheritdoc cref="Policy{T}.ValidateOrThrow" path="/summary|/exception"/>
        public T ValidateOrThrow(AttestOptions? options = null) => OwnSchemas.Of<T>().ValidateOrThrow(value, options);

        /// <inheritdoc cref="EntitySchema{T}.Attributes" path="/summary|/exception"/>
        public IReadOnlyDictionary<string, object?> Attributes() => OwnSchemas.Of<T>().Attributes(value);

        /// <inheritdoc cref="EntitySchema{T}.Serialize" path="/summary|/exception"/>
        public IReadOnlyDictionary<string, object?> Serialize(AttestOptions? options = null) => OwnSchemas.Of<T>().Serialize(value, options);
    }

    // For a type that only inherits a schema, and so does not meet the constraint above.
    extension<[DynamicallyAccessedMembers(Members.Needed)] T>(IHasSchema<T> value)
        where T : IHasSchema<T>
    {
        /// <inheritdoc cref="Policy{T}.Validate(T, AttestOptions?)" path="/summary|/exception"/>
        public Report<T> Validate(AttestOptions? options = null) => OwnSchemas.Of<T>().Validate((T)value, options);

        /// <inheritdoc cref="Policy{T}.ValidateAsync(T, AttestOptions?, CancellationToken)" path="/summary|/exception"/>
        public Task<Report<T>> ValidateAsync(AttestOptions? options = null, CancellationToken cancellationToken = default) =>
            OwnSchemas.Of<T>().ValidateAsync((T)value, options, cancellationToken);

        /// <inheritdoc cref="Policy{T}.ValidateOrThrow" path="/summary|/exception"/>
        public T ValidateOrThrow(AttestOptions? options = null) => OwnSchemas.Of<T>().ValidateOrThrow((T)value, options);

        /// <inheritdoc cref="EntitySchema{T}.Attributes" path="/summary|/exception"/>
        public IReadOnlyDictionary<string, object?> Attributes() => OwnSchemas.Of<T>().Attributes((T)value);

        /// <inheritdoc cref="EntitySchema{T}.Serialize" path="/summary|/exception"/>
        public IReadOnlyDictionary<string, object?> Serialize(AttestOptions? options = null) => OwnSchemas.Of<T>().Serialize((T)value, options);
    }
}
