namespace Attestor.Fluent.Descriptors;

/// <summary>What a chain compiles to: the attributes and rules of one entity type. Immutable.</summary>
public abstract class SchemaDescriptor : PolicyDescriptor
{
    private protected SchemaDescriptor(Type type, SchemaParts parts)
        : base(PolicyKind.Schema, type)
    {
        Parts = parts;
        Rules = parts.Steps.RemoveAll(IsOpening);
        parts.OnBuilt?.Invoke(this);
    }

    /// <summary>The attributes, in the order in which they were first opened.</summary>
    public ImmutableArray<AttributeDescriptor> Attributes => Parts.Attributes;

    /// <summary>The rules on the attributes and on the entity, in the order declared.</summary>
    public override ImmutableArray<RuleDescriptor> Rules { get; }

    /// <summary>The contexts that a call may name besides <c>all</c>; empty if it may name any.</summary>
    public ImmutableArray<string> Contexts => Parts.Contexts;

    /// <summary>The key that names the subtype in input and output; null if there is none.</summary>
    public string? Discriminator => Parts.Discriminator;

    /// <summary>The schemas that the discriminator chooses from, each under its value, in the order declared.</summary>
    public ImmutableArray<KeyValuePair<string, SchemaDescriptor>> Cases =>
    [
        .. Parts.Cases
            .Where(choice => !choice.IsFallback)
            .Select(choice => KeyValuePair.Create(choice.Tag, choice.Schema)),
    ];

    /// <summary>The schema for every other value of the discriminator; null if those are refused.</summary>
    public SchemaDescriptor? FallbackCase => Parts.Cases.FirstOrDefault(choice => choice.IsFallback)?.Schema;

    internal readonly SchemaParts Parts;

    /// <summary>Throws if the schema lists its contexts and this is not one of them.</summary>
    internal void RequireContext(string context)
    {
        if (!Contexts.IsEmpty && context != AttestOptions.DefaultContext && !Contexts.Contains(context))
        {
            throw new SchemaException(
                $"The schema of {TypeNames.Of(ValueType)} has no context \"{context}\". Use one of {string.Join(", ", Contexts)}, or add it to Contexts(…).");
        }
    }

    private static bool IsOpening(RuleDescriptor step) => step.Role == RuleRole.Opening;
}

/// <summary>The <see cref="SchemaDescriptor"/> of <typeparamref name="T"/>.</summary>
/// <typeparam name="T">The entity type.</typeparam>
public sealed class SchemaDescriptor<T> : SchemaDescriptor
{
    internal SchemaDescriptor(SchemaParts parts)
        : base(typeof(T), parts)
    {
    }

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}
