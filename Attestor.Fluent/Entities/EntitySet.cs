using System.Collections;

namespace Attestor.Fluent;

/// <summary>
/// Entities of which no two share a UUID, in the order added. An operation takes constant time for each UUID that it touches,
/// whatever the size of the set. Safe to read from several threads while none changes it.
/// </summary>
/// <typeparam name="T">The type of the members.</typeparam>
public sealed class EntitySet<T> : IReadOnlyCollection<T>
    where T : class, IHasUuids
{
    private readonly LinkedList<T> members = new();
    private readonly Dictionary<Uuid, LinkedListNode<T>> byUuid = [];

    /// <summary>Creates an empty set.</summary>
    public EntitySet()
    {
    }

    /// <summary>Creates a set and calls <see cref="Add"/> for each entity, so that the first of equal ones stays.</summary>
    /// <exception cref="ArgumentException">An entity has no UUID.</exception>
    public EntitySet(IEnumerable<T> entities)
    {
        ArgumentNullException.ThrowIfNull(entities);
        foreach (var entity in entities)
        {
            Add(entity);
        }
    }

    /// <summary>The number of members.</summary>
    public int Count => members.Count;

    /// <summary>The member that has the UUID; null if there is none.</summary>
    public T? Find(Uuid uuid) => byUuid.GetValueOrDefault(uuid)?.Value;

    /// <summary>The members that share a UUID with the entity, in the order of its UUIDs. There are several if it bridges them.</summary>
    public ImmutableArray<T> FindAll(IHasUuids entity) => [.. NodesOf(entity).Select(node => node.Value)];

    /// <summary>Whether a member shares a UUID with the entity.</summary>
    public bool Contains(IHasUuids entity) => UuidsOf(entity).Any(byUuid.ContainsKey);

    /// <summary>Adds the entity, unless it shares a UUID with any member; then nothing changes, and its other UUIDs stay unknown.</summary>
    /// <returns>Whether it was added.</returns>
    /// <exception cref="ArgumentException">The entity has no UUID.</exception>
    public bool Add(T entity)
    {
        if (Contains(entity))
        {
            return false;
        }

        if (entity.Uuids.IsDefaultOrEmpty)
        {
            throw new ArgumentException("The entity has no UUID, so it could never be found. Give it one.", nameof(entity));
        }

        var node = members.AddLast(entity);
        foreach (var uuid in entity.Uuids)
        {
            byUuid[uuid] = node;
        }

        return true;
    }

    /// <summary>Removes every member that shares a UUID with the entity, and adds the entity last.</summary>
    /// <returns>The members that were removed. UUIDs that only they had are no longer found.</returns>
    /// <exception cref="ArgumentException">The entity has no UUID.</exception>
    public ImmutableArray<T> Replace(T entity)
    {
        var removed = Remove(entity);
        Add(entity);
        return removed;
    }

    /// <summary>Removes every member that shares a UUID with the entity.</summary>
    /// <returns>The members that were removed.</returns>
    public ImmutableArray<T> Remove(IHasUuids entity)
    {
        var nodes = NodesOf(entity).ToList();
        foreach (var node in nodes)
        {
            members.Remove(node);
            foreach (var uuid in node.Value.Uuids)
            {
                byUuid.Remove(uuid);
            }
        }

        return [.. nodes.Select(node => node.Value)];
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => members.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ImmutableArray<Uuid> UuidsOf(IHasUuids entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        return entity.Uuids.IsDefault ? [] : entity.Uuids;
    }

    private IEnumerable<LinkedListNode<T>> NodesOf(IHasUuids entity) =>
        UuidsOf(entity).Select(uuid => byUuid.GetValueOrDefault(uuid)).OfType<LinkedListNode<T>>().Distinct();
}
