using System.Reflection;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>One attribute of a schema. Immutable.</summary>
public abstract class AttributeDescriptor
{
    /// <summary>
    /// Reading a member's nullability and binding its getter are the dearest part of building a schema.
    /// </summary>
    private protected static readonly ConditionalWeakTable<MemberInfo, AttributeDescriptor> Described = [];

    private protected AttributeDescriptor(
        Type owner, MemberInfo member, TypeShape shape, AttributeSettings settings, string name, ImmutableArray<RuleDescriptor> rules)
    {
        Owner = owner;
        Member = member;
        Settings = settings;
        HasSettings = !ReferenceEquals(settings, AttributeSettings.None);
        IsNested = HasSettings && !settings.Path.IsEmpty;
        MemberName = IsNested ? NestedMembers.NameOf(settings.Path) : member.Name;
        Shape = shape.In(settings.Notation);
        Shape = HasSettings ? WithAllowedNulls(Shape) : Shape;
        Name = name;
        Rules = rules;
    }

    /// <summary>The name in input, output and paths.</summary>
    public string Name { get; }

    /// <summary>The other names that input may use.</summary>
    public ImmutableArray<string> Aliases => Settings.Aliases;

    /// <summary>The property or field.</summary>
    public MemberInfo Member { get; }

    /// <summary>The type of the stored value.</summary>
    public Type ValueType => Shape.Type;

    /// <summary>The type that input is converted to: the writer's parameter, or else <see cref="ValueType"/>.</summary>
    public Type InputType => Writer?.From ?? ValueType;

    /// <summary>The type of output: the reader's result, or else <see cref="ValueType"/>.</summary>
    public Type OutputType => Reader?.To ?? ValueType;

    /// <summary>The display name given with <c>Label</c>.</summary>
    public string? Label => Settings.Label;

    /// <summary>The attribute's rules, in the order declared.</summary>
    public ImmutableArray<RuleDescriptor> Rules { get; }

    /// <summary>Whether the member may hold null. Unknown nullability counts as nullable.</summary>
    public bool IsNullable => Shape.IsNullable;

    /// <summary>Whether null goes through the reader and the writer.</summary>
    public bool IsStrict => Has(AttributeTraits.Strict);

    /// <summary>Whether input is never written to it.</summary>
    public bool IsReadOnly => Has(AttributeTraits.ReadOnly);

    /// <summary>Whether it is left out of output.</summary>
    public bool IsWriteOnly => Has(AttributeTraits.WriteOnly);

    /// <summary>Whether input is written to it only when the entity is created.</summary>
    public bool IsCreateOnly => Has(AttributeTraits.CreateOnly);

    /// <summary>Whether it keeps the type's own initial value when absent.</summary>
    public bool IsOptional => Has(AttributeTraits.Optional);

    /// <summary>Whether its value is kept out of messages, arguments and exceptions.</summary>
    public bool IsSensitive => Has(AttributeTraits.Sensitive);

    /// <summary>Whether it was given a <c>Default</c>.</summary>
    public bool HasDefault => Settings.Default is not null;

    /// <summary>Whether input must have its key at creation, though the value may be null.</summary>
    public bool RequiresKey => Has(AttributeTraits.RequireKey) && !IsReadOnly;

    /// <summary>Whether it has no key of its own, and holds those that no other attribute has.</summary>
    public bool CollectsUnknownKeys => Has(AttributeTraits.CollectUnknownKeys);

    internal readonly string MemberName;

    internal readonly TypeShape Shape;

    /// <summary>The entity type of the schema.</summary>
    internal readonly Type Owner;

    internal readonly AttributeSettings Settings;

    /// <inheritdoc cref="Accessors.IsComputed"/>
    internal bool IsComputed => IsNested ? HasComputedStep : Accessors.IsComputed(Member);

    /// <summary>
    /// Whether it is a member of a member. Such an attribute has rules, but no part in input and output.
    /// </summary>
    internal readonly bool IsNested;

    /// <summary>False if the chain has said nothing about it but rules.</summary>
    internal readonly bool HasSettings;

    /// <inheritdoc cref="AttributeSettings.Path"/>
    internal ImmutableArray<AttributeDescriptor> Path => Settings.Path;

    /// <summary>The same object for all attributes of one member.</summary>
    internal object Identity => IsNested ? MemberName : Member;

    internal Coercer? Reader => Settings.Reader ?? Settings.Coercer;

    internal Coercer? Writer => Settings.Writer ?? Settings.Coercer;

    /// <summary>The parameter of the writer, which says whether its items may be null.</summary>
    internal TypeShape WriterShape => TypeShape.OfInput(Writer!.From, Writer.Given).In(Settings.Notation);

    /// <summary>The result of the reader, or else the stored value, with nothing known about nulls.</summary>
    internal TypeShape OutputShape => TypeShape.Of(OutputType).In(Settings.Notation);

    /// <summary>Whether output has no key for some of its values.</summary>
    internal bool MayBeOmitted => Has(AttributeTraits.OmitNull | AttributeTraits.OmitDefault);

    internal bool TakesNullAsDefault => Has(AttributeTraits.NullAsDefault);

    /// <summary>The keys that input may give it under: its name, and then its aliases.</summary>
    internal ImmutableArray<string> Keys => CollectsUnknownKeys ? [] : Aliases.Insert(0, Name);

    /// <summary>The schemas that the attribute follows.</summary>
    internal Nesting Nesting => new([.. Rules.Select(rule => rule.Policy)]);

    /// <summary>The stored value, boxed.</summary>
    internal abstract object? StoredIn(object entity);

    internal abstract AttributeDescriptor With(AttributeSettings settings, string name, ImmutableArray<RuleDescriptor> rules);

    /// <summary>The same attribute on a type that derives from its owner.</summary>
    internal abstract AttributeDescriptor On<TDerived>();

    internal abstract TResult Accept<TResult>(IAttributeVisitor<TResult> visitor);

    internal AttributeDescriptor With(AttributeSettings settings) => With(settings, Name, Rules);

    internal RuleDescriptor Opening() => new(MemberName, new ChainDescriptor<object>([]), RuleRole.Opening, Modifiers.None);

    /// <summary>The same attribute inside a schema that has these conversions.</summary>
    internal AttributeDescriptor Within(ImmutableArray<IConversion> conversions) =>
        conversions.IsEmpty ? this : With(Settings with { Notation = Settings.Notation.Within(conversions) });

    private TypeShape WithAllowedNulls(TypeShape shape)
    {
        // An unknown key may hold anything, whatever the annotation says.
        if (CollectsUnknownKeys && shape.Item?.Type == typeof(object))
        {
            shape = shape with { Item = shape.Item with { IsNullable = true } };
        }

        return Has(AttributeTraits.AllowNull) ? shape with { IsNullable = true } : shape;
    }

    private bool HasComputedStep => Path.Any(step => step.IsComputed);

    private bool Has(AttributeTraits trait) => (Settings.Traits & trait) != 0;
}

/// <summary>An <see cref="AttributeDescriptor"/> with the types of its entity and its value.</summary>
/// <typeparam name="T">The entity type.</typeparam>
/// <typeparam name="TValue">The type of the stored value.</typeparam>
public sealed class AttributeDescriptor<T, TValue> : AttributeDescriptor
{
    internal AttributeDescriptor(
        MemberInfo member,
        TypeShape shape,
        AttributeSettings settings,
        string name,
        ImmutableArray<RuleDescriptor> rules,
        Func<T, TValue> getter,
        Type? owner = null)
        : base(owner ?? typeof(T), member, shape, settings, name, rules) => Get = getter;

    /// <summary>Gets the stored value from an entity, without the reader.</summary>
    public Func<T, TValue> Getter => Get;

    internal readonly Func<T, TValue> Get;

    /// <summary>The attribute of a member about which nothing has been said yet.</summary>
    internal static AttributeDescriptor<T, TValue> Of(MemberInfo member)
    {
        if (Described.TryGetValue(member, out var known) && known is AttributeDescriptor<T, TValue> same)
        {
            return same;
        }

        var getter = Accessors.Getter<T, TValue>(member);
        var bare = new AttributeDescriptor<T, TValue>(
            member, TypeShape.Of(member), AttributeSettings.None, member.Name, [], getter);
        Described.AddOrUpdate(member, bare);
        return bare;
    }

    internal override object? StoredIn(object entity) => Getter((T)entity);

    internal override AttributeDescriptor With(AttributeSettings settings, string name, ImmutableArray<RuleDescriptor> rules) =>
        new AttributeDescriptor<T, TValue>(Member, Shape, settings, name, rules, Get, Owner);

    internal override AttributeDescriptor On<TDerived>() =>
        new AttributeDescriptor<TDerived, TValue>(Member, Shape, Settings, Name, Rules, (Func<TDerived, TValue>)(object)Getter);

    internal override TResult Accept<TResult>(IAttributeVisitor<TResult> visitor) => visitor.Visit(this);
}

/// <summary>Hands an engine an attribute together with its type arguments.</summary>
internal interface IAttributeVisitor<out TResult>
{
    TResult Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute);
}
