using Attestor.Fluent.Entities;

namespace Attestor.Fluent;

/// <summary>
/// An immutable object with an identity. Two entities are equal when they share a UUID, whatever their types and attributes.
/// That is not transitive and leaves only a constant hash code, so keep entities in an <see cref="EntitySet{T}"/>, not in a hash set.
/// Every schema of an entity starts with the attribute <c>uuids</c>, which only creation writes, and the rule that each is well formed.
/// </summary>
[EntitySeed]
public abstract class Entity : IHasUuids, IEquatable<IHasUuids>
{
    private const int MaxPairsCompared = 256;

    /// <summary>The equality of entities, for any two objects that have UUIDs.</summary>
    public static IEqualityComparer<IHasUuids> Comparer { get; } = EqualityComparer<IHasUuids>.Create(AreSame, static _ => 0);

    /// <summary>The UUIDs that were given, or else one fresh one. Never empty: giving none changes nothing.</summary>
    public ImmutableArray<Uuid> Uuids { get; init => field = value.IsDefaultOrEmpty ? field : value; } = [Uuid.New()];

    /// <summary>Whether the two share a UUID, or are both null.</summary>
    public static bool operator ==(Entity? left, IHasUuids? right) => AreSame(left, right);

    /// <summary>Whether the two share no UUID, or only one is null.</summary>
    public static bool operator !=(Entity? left, IHasUuids? right) => !AreSame(left, right);

    /// <summary>Whether the other shares a UUID with this entity.</summary>
    public bool Equals(IHasUuids? other) => AreSame(this, other);

    /// <inheritdoc cref="Equals(IHasUuids?)"/>
    public sealed override bool Equals(object? obj) => Equals(obj as IHasUuids);

    /// <summary>The same number for every entity, as any two can be equal to a third.</summary>
    public sealed override int GetHashCode() => Comparer.GetHashCode(this);

    private static bool AreSame(IHasUuids? left, IHasUuids? right) =>
        ReferenceEquals(left, right) || (left is not null && right is not null && Overlap(left.Uuids.AsSpan(), right.Uuids.AsSpan()));

    private static bool Overlap(ReadOnlySpan<Uuid> left, ReadOnlySpan<Uuid> right) =>
        (long)left.Length * right.Length <= MaxPairsCompared ? left.ContainsAny(right) : new HashSet<Uuid>([.. left]).Overlaps([.. right]);
}
