namespace Attestor.Fluent.Descriptors;

/// <summary>A policy as immutable data: one node of a tree that validation, coercion and export all read.</summary>
public abstract class PolicyDescriptor
{
    private protected PolicyDescriptor(PolicyKind kind, Type valueType, string? name = null)
    {
        Kind = kind;
        ValueType = valueType;
        Name = name;
    }

    /// <summary>What this node is, which says what its other properties mean.</summary>
    public PolicyKind Kind { get; }

    /// <summary>The type of the values that it checks.</summary>
    public Type ValueType { get; }

    /// <summary>The key of a rule or predicate, the name of a named policy, the pinned context, or the path of a projection; otherwise null.</summary>
    public string? Name { get; }

    /// <summary>The rule, if <see cref="Kind"/> is <see cref="PolicyKind.Rule"/>.</summary>
    public virtual Rule? Rule => null;

    /// <summary>Whether this very node is an asynchronous predicate.</summary>
    public virtual bool IsAsync => false;

    /// <summary>The branches of a composite, or the one policy that this node wraps. Asking a lazy node resolves it.</summary>
    /// <exception cref="SchemaException">A lazy node's function gives null.</exception>
    public virtual ImmutableArray<PolicyDescriptor> Children => [];

    /// <summary>The rules of a chain or schema, in the order declared.</summary>
    public virtual ImmutableArray<RuleDescriptor> Rules => [];

    /// <summary>The policy as it was given, without the cast that fits it to where it is used.</summary>
    internal virtual PolicyDescriptor Bare => this;

    /// <summary>Equal for two descriptors that stand for the same policy.</summary>
    internal virtual object Identity => this;

    /// <summary>The policy that a lazy one gives, also directly under <c>Each</c>; else this one. Only its identity is of use.</summary>
    internal PolicyDescriptor Resolved => Kind switch
    {
        PolicyKind.Lazy => Children[0],
        PolicyKind.Each => new EachDescriptor<object, object>(Children[0].Resolved),
        _ => this,
    };

    /// <summary>The expressions through which it reads its value; default if it may read all of that.</summary>
    internal virtual ImmutableArray<Operand> Operands =>
        Kind is PolicyKind.And or PolicyKind.Or or PolicyKind.Xor or PolicyKind.Not or PolicyKind.Named
        && Children.Select(child => child.Operands).ToList() is var parts && !parts.Exists(part => part.IsDefault)
            ? [.. parts.SelectMany(part => part)]
            : default;

    /// <summary>Whether it is asked about a null item, as the rules of an attribute are about its null.</summary>
    internal bool TakesNullItems { get; init; }

    /// <summary>Whether its child applies to the items or the keys of the value.</summary>
    internal bool IsOnEach => Kind is PolicyKind.Each or PolicyKind.EachKey;

    /// <summary>Whether a value of this policy has a sensitive attribute, at any depth and in any context.</summary>
    internal bool HasSensitive => Reachable(resolvedOnly: true)
        .Any(policy => policy is SchemaDescriptor schema
            && schema.Attributes.Concat(schema.Parts.Nested).Any(attribute => attribute.IsSensitive));

    /// <summary>False for a lazy node whose function still gives null, so that its children would throw.</summary>
    internal virtual bool IsResolvable => true;

    internal abstract TResult Accept<TResult>(IPolicyVisitor<TResult> visitor);

    /// <summary>This node and every node that it leads to, each once, in no set order.</summary>
    internal IEnumerable<PolicyDescriptor> Reachable(bool resolvedOnly = false)
    {
        HashSet<object> seen = [];
        Stack<PolicyDescriptor> pending = new([Bare]);
        while (pending.TryPop(out var policy))
        {
            if (!seen.Add(policy.Identity) || (resolvedOnly && !policy.IsResolvable))
            {
                continue;
            }

            yield return policy;
            foreach (var next in policy.Children.Concat(policy.Rules.Select(rule => rule.Policy)))
            {
                pending.Push(next);
            }
        }
    }
}
