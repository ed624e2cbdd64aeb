namespace Attestor.Fluent.Descriptors;

/// <summary>
/// The schemas among the policies of one value, which say how it is read and written. They are found whatever
/// a rule's filters, and through everything that makes a policy apply to all values: not through Or, Xor or Not.
/// </summary>
internal sealed class Nesting(ImmutableArray<PolicyDescriptor> policies)
{
    public static Nesting None { get; } = new([]);

    public ImmutableArray<SchemaDescriptor> Schemas => [.. Followed().OfType<SchemaDescriptor>()];

    /// <summary>The nesting of the value's items.</summary>
    public Nesting Items => new([.. Followed().Where(policy => policy.Kind == PolicyKind.Each).Select(each => each.Children[0])]);

    /// <summary>Whether the value has a sensitive attribute, at any depth.</summary>
    public bool HasSensitive => policies.Any(policy => policy.HasSensitive);

    /// <summary>The attribute of the value that has this wire name or C# name.</summary>
    public AttributeDescriptor? Find(string name) => Schemas
        .SelectMany(schema => schema.Parts.Cases.Select(choice => choice.Schema).Prepend(schema))
        .SelectMany(schema => schema.Attributes)
        .FirstOrDefault(attribute => attribute.Name == name || attribute.MemberName == name);

    private IEnumerable<PolicyDescriptor> Followed()
    {
        HashSet<object> seen = [];
        Stack<PolicyDescriptor> pending = new(policies.Reverse());
        while (pending.TryPop(out var policy))
        {
            if (!seen.Add(policy.Identity))
            {
                continue;
            }

            yield return policy;
            var next = policy.Kind switch
            {
                PolicyKind.And or PolicyKind.Named or PolicyKind.InContext or PolicyKind.Lazy => policy.Children,
                PolicyKind.Chain => policy.Rules.Select(rule => rule.Policy),
                _ => [],
            };
            foreach (var child in next.Reverse())
            {
                pending.Push(child);
            }
        }
    }
}
