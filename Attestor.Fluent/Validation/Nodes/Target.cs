using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What rules are on: how to get it from the entity, and what it may hold. All the steps of one attribute share it.</summary>
internal sealed record Target<T, TValue>(Func<T, TValue> Getter, AttributeDescriptor? Attribute)
{
    public bool ForbidsNull { get; init; }

    public bool IsComputed { get; } = Attribute is not null && Accessors.IsComputed(Attribute.Member);

    /// <summary>Whether the getter must not be called before its turn, since it is computed and a guard on the entity comes first.</summary>
    public bool IsDeferred { get; init; }

    /// <summary>Looks for missing parts with all the policies that the value follows without a condition; null if none would.</summary>
    public Node<TValue>? Dissector { get; private init; }

    /// <summary>Looks for the null items that the declared type forbids.</summary>
    public Node<TValue>? Implied { get; init; }

    public Sequences? Sequences { get; init; } = Sequences.For(typeof(TValue));

    /// <summary>The flag that the steps share, for a failed guard and a reported flaw; negative if there is only one step.</summary>
    public int Flag { get; init; } = -1;

    /// <summary>1 for the rules on the whole of an object that a schema has entered: another schema among them is no deeper.</summary>
    public int SharedLevels { get; init; }

    /// <summary>This target with the dissector for these clauses.</summary>
    public Target<T, TValue> Following(List<Clause<T, TValue>> clauses)
    {
        List<Node<TValue>> nodes = Implied is null ? [] : [Implied];
        foreach (var clause in clauses)
        {
            if (clause is { IsUnseen: false, Node.Dissects: true })
            {
                nodes.Add(clause.Node);
            }
        }

        return this with { Dissector = nodes.Count switch { 0 => null, 1 => nodes[0], _ => new AndNode<TValue>([.. nodes]) } };
    }

    /// <summary>Gets the value; false if it is a sequence with too many items.</summary>
    public bool TryGet(T entity, Run run, out TValue value)
    {
        value = Getter(entity);
        return Sequences is null || Sequences.TrySettle(ref value, Attribute is null || typeof(T).IsValueType ? null : new Pair(Attribute.Member, entity!), run);
    }

    /// <summary>Gets the value from an entity that has a missing part; false if it cannot be computed without that.</summary>
    public bool TryGetFromFlawed(T entity, Run run, out TValue value)
    {
        try
        {
            return TryGet(entity, run, out value);
        }
        catch (Exception error) when (IsComputed && error is NullReferenceException or ArgumentNullException)
        {
            value = default!;
            return false;
        }
    }
}
