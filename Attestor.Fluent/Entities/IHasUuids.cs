namespace Attestor.Fluent;

/// <summary>
/// Anything that is known by UUIDs. It lets a type that cannot derive from <see cref="Entity"/>, such as a record, be compared with entities.
/// </summary>
public interface IHasUuids
{
    /// <summary>Every UUID that this is known by. They must not change.</summary>
    ImmutableArray<Uuid> Uuids { get; }
}
