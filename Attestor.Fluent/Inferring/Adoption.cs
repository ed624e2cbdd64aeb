using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// Copies the policies that a chain follows, so that the schemas in them get the naming policy of an
/// application's serializer. Without such options it changes nothing.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Adoption(Inference inference) : IPolicyVisitor<PolicyDescriptor>
{
    private readonly ConcurrentDictionary<object, PolicyDescriptor> copies = [];

    public SchemaDescriptor Adopt(SchemaDescriptor schema) => (SchemaDescriptor)Copy(schema);

    /// <summary>The parts, with copies of all that they follow.</summary>
    public SchemaParts AdoptFollowed(SchemaParts parts) => !inference.Serializer.AreOptionsGiven ? parts : parts with
    {
        Steps = Copy(parts.Steps),
        Cases = [.. parts.Cases.Select(choice => choice with { Schema = Adopt(choice.Schema) })],
        Untagged = [.. parts.Untagged.Select(Adopt)],
    };

    public PolicyDescriptor Visit<T>(RuleLeaf<T> leaf) => leaf;

    public PolicyDescriptor Visit<T>(PredicateLeaf<T> leaf) => leaf;

    public PolicyDescriptor Visit<T>(CompositeDescriptor<T> composite) =>
        new CompositeDescriptor<T>(composite.Kind, [.. composite.Children.Select(Copy)]);

    public PolicyDescriptor Visit<T>(ScopeDescriptor<T> scope) =>
        new ScopeDescriptor<T>(scope.Kind, scope.Name!, Copy(scope.Inner));

    public PolicyDescriptor Visit<T>(LazyDescriptor<T> lazy)
    {
        PolicyDescriptor? Resolve() => lazy.IsResolvable ? Copy(lazy.Children[0]) : null;

        return NestedSchema.Is(lazy)
            ? new NestedSchema(typeof(T), Resolve).Policy
            : new LazyDescriptor<T>(Resolve, Resolve);
    }

    public PolicyDescriptor Visit<T>(ChainDescriptor<T> chain) => new ChainDescriptor<T>(Copy(chain.Rules));

    public PolicyDescriptor Visit<T>(SchemaDescriptor<T> schema)
    {
        if (schema.Parts.HasSerializerOptions)
        {
            return schema;
        }

        var parts = AdoptFollowed(schema.Parts) with { Naming = schema.Parts.Naming ?? inference.Naming };
        return Schemas.Build(typeof(T), parts);
    }

    public PolicyDescriptor Visit<T, TInner>(CastDescriptor<T, TInner> cast) =>
        new CastDescriptor<T, TInner>(Copy(cast.Inner), cast.IsSubtype);

    public PolicyDescriptor Visit<T, TInner>(ProjectionDescriptor<T, TInner> projection) => projection;

    public PolicyDescriptor Visit<T, TItem>(EachDescriptor<T, TItem> each) =>
        new EachDescriptor<T, TItem>(Copy(each.Inner), each.Kind);

    private ImmutableArray<RuleDescriptor> Copy(ImmutableArray<RuleDescriptor> rules) =>
    [
        .. rules.Select(rule => rule.Role == RuleRole.Follow
            ? new(rule.MemberName, Copy(rule.Fitted), rule.Role, rule.Modifiers)
            : rule),
    ];

    /// <summary>Each is copied once, so that a recursive policy closes its loop again.</summary>
    private PolicyDescriptor Copy(PolicyDescriptor policy) => inference.Serializer.AreOptionsGiven
        ? copies.GetOrAdd((policy.GetType(), policy.Identity), _ => policy.Accept(this))
        : policy;
}
