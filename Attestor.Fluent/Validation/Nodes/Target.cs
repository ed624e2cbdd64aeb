using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What rules are on, and what it may hold. All the steps of one attribute share it. It is filled in while they are planned.</summary>
internal sealed record Target
{
    /// <summary>Null for the whole value.</summary>
    public AttributeDescriptor? Attribute;

    public Sequences? Sequences;

    public bool ForbidsNull, IsComputed;

    /// <summary>Whether the getter must not be called before its turn, since it is computed and a guard or a condition comes first.</summary>
    public bool IsDeferred;

    /// <summary>Whether the getter is not called at all unless a rule's conditions hold, as they may be what keeps it from throwing.</summary>
    public bool IsOnDemand;

    /// <summary>Looks for the null items that the declared type forbids.</summary>
    public Node? Implied;

    /// <summary>The nodes that look for missing parts: the implied one, and those of the policies that are followed without a condition.</summary>
    public Node[] Dissectors = [];

    /// <summary>The flag that the steps share, for a failed guard and a reported flaw; negative if there is only one step.</summary>
    public int Flag = -1;

    /// <summary>1 for the rules on the whole of an object that a schema has entered: another schema among them is no deeper.</summary>
    public int SharedLevels;

    /// <summary>Takes the dissectors from the clauses of all the target's steps.</summary>
    public void Follow(List<Clause> clauses)
    {
        var nodes = new List<Node>();
        if (Implied is not null)
        {
            nodes.Add(Implied);
        }

        for (var i = 0; i < clauses.Count; i++)
        {
            if (clauses[i] is { IsUnseen: false, Node: { Dissects: true } node })
            {
                nodes.Add(node);
            }
        }

        Dissectors = nodes.ToArray();
    }
}
