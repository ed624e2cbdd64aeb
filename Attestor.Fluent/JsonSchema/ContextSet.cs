namespace Attestor.Fluent.JsonSchema;

/// <summary>The contexts that rules run in, compared by their names.</summary>
internal sealed record ContextSet(ImmutableArray<string> Names)
{
    public bool Equals(ContextSet? other) => other is not null && Names.SequenceEqual(other.Names);

    public override int GetHashCode() => Names[0].GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Join('_', Names);
}
