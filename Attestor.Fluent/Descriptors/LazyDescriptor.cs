namespace Attestor.Fluent.Descriptors;

/// <summary>A policy that is looked up on first use, so that it can be one that is not built yet.</summary>
/// <param name="source">The user's function. It is the identity, so that a function that builds its schema anew each time still closes the loop.</param>
/// <param name="resolve">Calls that function.</param>
internal sealed class LazyDescriptor<T>(Delegate source, Func<PolicyDescriptor?> resolve) : PolicyDescriptor(PolicyKind.Lazy, typeof(T))
{
    // This mode does not remember an exception, so a call made too early does not spoil later ones.
    private readonly Lazy<PolicyDescriptor> target = new(
        () => resolve() ?? throw new SchemaException(
            $"A lazily followed policy of {TypeNames.Of(typeof(T))} is still null. Assign it before the first call that uses it."),
        LazyThreadSafetyMode.PublicationOnly);

    public override ImmutableArray<PolicyDescriptor> Children => [target.Value];

    internal override bool IsResolvable => target.IsValueCreated || resolve() is not null;

    internal override object Identity => source;

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}
