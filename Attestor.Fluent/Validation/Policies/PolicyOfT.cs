using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Planning;

namespace Attestor.Fluent;

/// <summary>
/// A check on values of one type. Make one with <c>Policy.Of</c> or <c>Policy.For</c>; a schema is one too.
/// Immutable and safe to share between threads. Its rules are sorted out on first use, so keep it and use it again.
/// </summary>
/// <typeparam name="T">The type of the values that it checks.</typeparam>
public partial class Policy<T>
{
    private readonly PolicyDescriptor descriptor;

    internal Policy(PolicyDescriptor descriptor, AttestOptions? defaults = null, ValidatorSet<T>? validators = null)
    {
        this.descriptor = descriptor;
        Defaults = defaults ?? AttestOptions.Default;
        Validators = validators ?? new(descriptor);
    }

    /// <summary>The policy as data.</summary>
    public virtual PolicyDescriptor Descriptor => descriptor;

    internal readonly AttestOptions Defaults;

    internal readonly ValidatorSet<T> Validators;

    /// <summary>Runs the rules and reports every failure. For a valid value it allocates nothing.</summary>
    /// <param name="value">The subject, which is never changed.</param>
    /// <param name="options">The settings of this call, or just the name of a context.</param>
    /// <exception cref="SchemaException">An asynchronous rule could run in the context, or a schema that lists its contexts does not have it.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Report<T> Validate(T? value, AttestOptions? options = null)
    {
        options = Effective(options);
        return new(value, descriptor, Validators.For(options).Synchronous().Validate(value!, options));
    }

    /// <summary>Whether the value passes. It stops at the first failure and builds no report.</summary>
    /// <inheritdoc cref="Validate" path="/exception"/>
    public bool IsValid(T? value, AttestOptions? options = null)
    {
        options = Effective(options);
        return Validators.For(options).Synchronous().IsValid(value!, options);
    }

    /// <summary>Returns the value if it passes.</summary>
    /// <exception cref="InvalidException">It does not.</exception>
    /// <inheritdoc cref="Validate" path="/exception"/>
    public T ValidateOrThrow(T? value, AttestOptions? options = null) => Validate(value, options).Value;

    /// <summary>Runs the rules, asynchronous ones too, one at a time and in order, and reports every failure.</summary>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    [OverloadResolutionPriority(1)]
    public async Task<Report<T>> ValidateAsync(T? value, AttestOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = Effective(options);
        var findings = Validators.For(options).ValidateAsync(new(value!), options, cancellationToken);
        return new(value, descriptor, await findings.ConfigureAwait(false));
    }

    /// <inheritdoc cref="ValidateAsync(T, AttestOptions?, CancellationToken)"/>
    public Task<Report<T>> ValidateAsync(T? value, CancellationToken cancellationToken) => ValidateAsync(value, null, cancellationToken);

    /// <summary>This policy on what a function makes of another type.</summary>
    /// <param name="project">The function.</param>
    /// <param name="path">Where the violations lie within the outer value, such as <c>age</c>. By default they lie at that value itself.</param>
    public Policy<TOuter> For<TOuter>(Func<TOuter, T?> project, string? path = null)
    {
        ArgumentNullException.ThrowIfNull(project);
        return new(new ProjectionDescriptor<TOuter, T?>(project, descriptor, path), Defaults);
    }

    /// <summary>
    /// Does what <c>For</c> does and keeps the expression, so that the policy can be part of a query. It waits only for
    /// the members that the expression reads.
    /// </summary>
    /// <inheritdoc cref="For" path="/param"/>
    public Policy<TOuter> ForExpression<TOuter>(Expression<Func<TOuter, T?>> project, string? path = null)
    {
        ArgumentNullException.ThrowIfNull(project);
        var operand = new PlainOperand<TOuter, T?>(project);
        return new(new ProjectionDescriptor<TOuter, T?>(operand.In, descriptor, path) { Operand = operand }, Defaults);
    }

    /// <summary>This policy with a name, which is the first scope in which its messages are looked up.</summary>
    public Policy<T> Named(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new(new ScopeDescriptor<T>(PolicyKind.Named, name, descriptor), Defaults);
    }

    /// <summary>This policy, always in one context, whichever the call names.</summary>
    /// <exception cref="SchemaException">This is a schema that lists its contexts, and does not have this one.</exception>
    public Policy<T> InContext(string context)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(context);
        (descriptor as SchemaDescriptor)?.RequireContext(context);
        return new(new ScopeDescriptor<T>(PolicyKind.InContext, context, descriptor), Defaults);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal AttestOptions Effective(AttestOptions? options) => options is null ? Defaults : options.Over(Defaults);
}
