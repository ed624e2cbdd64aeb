using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.Startup;

/// <summary>
/// Finds the members that a registered schema marks <c>WriteOnly()</c>, and that another would put into a reply,
/// because it has a second schema for their type. An inferred schema has one without saying so.
/// </summary>
internal sealed class SecretCheck(SchemaRegistry registry, SchemaDescriptor root)
{
    /// <summary>A lazy function may build its schema anew on each call, and the walk must still end.</summary>
    private readonly HashSet<(Type Owner, MemberInfo Member)> visited = [];

    public static IEnumerable<string> FaultsOf(SchemaRegistry registry) => registry.Types
        .Select(registry.DescriptorOf)
        .SelectMany(root => new SecretCheck(registry, root).FaultsOf([root]));

    /// <summary>The nearest schemas that some rules lead to.</summary>
    private static List<SchemaDescriptor> SchemasIn(IEnumerable<RuleDescriptor> rules)
    {
        List<SchemaDescriptor> found = [];
        HashSet<Type> lazy = [];
        Queue<PolicyDescriptor> pending = new(rules.Select(rule => rule.Policy));
        while (pending.TryDequeue(out var policy))
        {
            if (policy is SchemaDescriptor schema)
            {
                found.Add(schema);
            }
            else if (policy.Kind != PolicyKind.Lazy || lazy.Add(policy.ValueType))
            {
                policy.Children.Concat(policy.Rules.Select(rule => rule.Policy)).ToList().ForEach(pending.Enqueue);
            }
        }

        return found;
    }

    /// <param name="schemas">The schemas that write one value together, that of the most derived type last.</param>
    private List<string> FaultsOf(List<SchemaDescriptor> schemas)
    {
        var last = schemas[^1];
        var shown = schemas.SelectMany(schema => schema.Attributes)
            .GroupBy(attribute => attribute.Member.Name)
            .Where(member => !member.Any(attribute => attribute.IsWriteOnly))
            .ToList();
        var faults = SecretsOf(last.ValueType)
            .Where(secret => shown.Exists(member => member.Key == secret))
            .Select(secret => FaultOf(last.ValueType, secret))
            .ToList();
        foreach (var member in shown.Where(member => visited.Add((last.ValueType, member.First().Member))))
        {
            var isConverted = member.Any(attribute => attribute.OutputType != attribute.ValueType);
            var nested = isConverted ? [] : SchemasIn(member.SelectMany(attribute => attribute.Rules));
            faults.AddRange(nested.GroupBy(schema => schema.ValueType).SelectMany(same => FaultsOf([.. same])));
        }

        var subtypes = last.Subtypes()
            .Concat(SchemasIn(last.Rules.Where(rule => rule.MemberName is null)))
            .Where(schema => schema.ValueType != last.ValueType && schema.ValueType.IsAssignableTo(last.ValueType));
        faults.AddRange(subtypes.SelectMany(subtype => FaultsOf([.. schemas, subtype])));
        return faults;
    }

    /// <summary>By the registered schema of a type, or else of its nearest base.</summary>
    private IEnumerable<string> SecretsOf(Type? type) =>
        type is null ? []
        : !registry.Has(type) ? SecretsOf(type.BaseType)
        : registry.DescriptorOf(type).Attributes.Where(one => one.IsWriteOnly).Select(one => one.Member.Name);

    private string FaultOf(Type type, string secret) =>
        $"{type.Name}.{secret} is WriteOnly(), but the schema of {root.ValueType.Name} writes it by another schema. "
        + $"Give that chain the registered schema of {type.Name}, with Follow, Each or Case.";
}
