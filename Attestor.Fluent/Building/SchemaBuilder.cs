using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Text.Json;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// A schema being declared. Every step returns a new builder, so one can be shared and branched.
/// A mistake throws <see cref="SchemaException"/>, from the step if that can know it and else from <see cref="Build"/>.
/// </summary>
/// <typeparam name="T">The entity type.</typeparam>
public partial class SchemaBuilder<[DynamicallyAccessedMembers(Members.Needed)] T> : IChain
{
    internal SchemaBuilder(Draft draft) => Draft = draft;

    Draft IChain.Draft => Draft;

    private protected readonly Draft Draft;

    private protected static string Subject => TypeNames.Of(typeof(T));

    /// <summary>
    /// Opens an attribute for a property or field: <c>x =&gt; x.Name</c>. Opening a member again adds to it. A nested
    /// member, <c>x =&gt; x.Home.Town</c>, takes rules only, which are skipped where <c>Home</c> is null.
    /// </summary>
    public AttributeBuilder<T, TValue> Attribute<TValue>(Expression<Func<T, TValue>> member)
    {
        var named = (NestedMembers.In(member) is { } nested ? NestedMembers.Of<T, TValue>(nested) : null)
            ?? AttributeDescriptor<T, TValue>.Of(Accessors.MemberOf(member));
        var attribute = Draft.Parts.Find(named.MemberName) ?? named;
        return attribute.ValueType == typeof(TValue)
            ? new(Draft.With(Draft.Parts.With(attribute)), attribute.MemberName)
            : throw Including.TwoTypes(attribute);
    }

    /// <summary>Takes over the attributes and rules of another schema of this type or of a base type.</summary>
    public SchemaBuilder<T> Include<[DynamicallyAccessedMembers(Members.Needed)] TBase>(EntitySchema<TBase> schema) =>
        new(Including.Include<T, TBase>(Draft, (SchemaDescriptor<TBase>)Following.DescriptorOf(schema, Subject)));

    /// <summary>Lists the schema's contexts, so that a misspelt one throws, in a rule or in a call. <c>all</c> is always allowed.</summary>
    public SchemaBuilder<T> Contexts(params IEnumerable<string> contexts) =>
        new(Draft.With(Draft.Parts with { Contexts = [.. Draft.Parts.Contexts.Union(Draft.Names(contexts))] }));

    /// <summary>Sets how the attributes that have no name of their own are named. The default is camel case.</summary>
    public SchemaBuilder<T> NamingPolicy(JsonNamingPolicy policy)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return new(Draft.With(Draft.Parts with { Naming = policy }));
    }

    /// <summary>Names the key whose value picks a <see cref="Case"/> in input, and is written in output.</summary>
    public SchemaBuilder<T> Discriminator(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new(Draft.With(Draft.Parts with { Discriminator = name }));
    }

    /// <summary>Adds a subtype under a value of the discriminator. It has this schema's attributes and rules, and then its own.</summary>
    public SchemaBuilder<T> Case<[DynamicallyAccessedMembers(Members.Needed)] TDerived>(string value, EntitySchema<TDerived> schema)
        where TDerived : T
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(value);
        var draft = OnSubtype(schema);
        return new(draft.With(draft.Parts with { Cases = draft.Parts.Cases.Add(new(value, schema.Descriptor)) }));
    }

    /// <summary>Compiles the chain into an immutable schema.</summary>
    /// <exception cref="SchemaException">The declaration has a mistake; the message names the member and the remedy.</exception>
    public EntitySchema<T> Build() => new(new SchemaDescriptor<T>(Finishing.Finish(Draft)));

    IChain IChain.With(Draft draft) => With(draft);

    private protected virtual SchemaBuilder<T> With(Draft draft) => new(draft);

    private protected Draft OnSubtype<TDerived>(Policy<TDerived> policy)
    {
        var own = Following.Beyond<TDerived>(Following.DescriptorOf(policy, Subject), Draft.Parts);
        return Draft.Add(null, Following.Subtype<T, TDerived>(own, Subject), RuleRole.Follow);
    }
}
