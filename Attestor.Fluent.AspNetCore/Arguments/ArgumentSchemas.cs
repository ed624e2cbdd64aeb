using System.Collections;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>
/// The registered schemas that may apply to a value of a declared type, or to its items: that type's own, and those of
/// the subtypes that the serializer may have chosen.
/// </summary>
internal sealed class ArgumentSchemas
{
    /// <summary>Options are passed with each call, as they belong to the request.</summary>
    private readonly Policy<object> policy;

    private ArgumentSchemas(Type entity, ImmutableArray<SchemaDescriptor> all, bool isList, SchemaRegistry registry)
    {
        EntityType = entity;
        All = all;

        // Following a schema leaves the options of the start-up scope behind.
        var one = Policy.For<object>();
        foreach (var schema in all)
        {
            var covering = all.RemoveAll(other => other == schema || !Covers(other, schema));
            covering = covering.RemoveAll(other => Covers(schema, other) && all.IndexOf(other) > all.IndexOf(schema));
            one = one.Follow(registry.Find(schema.ValueType)!)
                .When(value => Fits(schema, value) && !covering.Any(other => Fits(other, value)));
        }

        policy = !isList ? one : Policy.For<object[]>()
            .Each(Policy.For<object>().Required().Follow(one))
            .For<object>(items => [.. ((IEnumerable)items).Cast<object>()]);
    }

    /// <summary>The declared type of the value, or of its items.</summary>
    public Type EntityType { get; }

    /// <summary>That of the declared type comes first.</summary>
    public ImmutableArray<SchemaDescriptor> All { get; }

    /// <summary>Null if no schema could apply.</summary>
    public static ArgumentSchemas? For(Type declared, SchemaRegistry registry)
    {
        declared = Nullable.GetUnderlyingType(declared) ?? declared;
        var entity = registry.Has(declared) ? declared : declared.ItemOrSelf();
        var hasSubtypes = registry.Has(entity) || entity.Namespace?.Split('.')[0] is not ("System" or "Microsoft");
        ImmutableArray<SchemaDescriptor> all =
        [
            .. registry.Types
                .Where(type => hasSubtypes && entity.IsAssignableFrom(type))
                .OrderBy(type => type != entity)
                .ThenBy(type => type.FullName, StringComparer.Ordinal)
                .Select(registry.DescriptorOf),
        ];
        return all.IsEmpty ? null : new(entity, all, isList: entity != declared, registry);
    }

    public async Task<ImmutableArray<Violation>> ValidateAsync(
        object value, AttestOptions options, CancellationToken cancellation)
    {
        var violations = (await policy.ValidateAsync(value, options, cancellation)).Violations;

        // The schemas of a type and of its base may say the same in rules of their own.
        return All.Length == 1 ? violations : [.. violations.DistinctBy(violation => violation.ToString())];
    }

    private static bool Fits(SchemaDescriptor schema, object value) => schema.ValueType.IsInstanceOfType(value);

    /// <summary>Whether a schema has all the checks of another, by <c>Include</c> or as a case.</summary>
    private static bool Covers(SchemaDescriptor schema, SchemaDescriptor other) =>
        schema.Subtypes().Contains(other)
        || (other.ValueType.IsAssignableFrom(schema.ValueType)
            && other.Attributes.All(attribute => schema.Attributes.Any(own => own.Member.Name == attribute.Member.Name))
            && other.Rules.All(rule => schema.Rules.Any(own => IsSame(own, rule))));

    private static bool IsSame(RuleDescriptor one, RuleDescriptor other) =>
        one.Policy == other.Policy
        && one.MemberName == other.MemberName
        && one.IsWarning == other.IsWarning
        && one.IsConditional == other.IsConditional
        && one.Only.SequenceEqual(other.Only)
        && one.Except.SequenceEqual(other.Except);
}
