using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Blazor.Fields;

internal enum ShapeKind
{
    Single,
    Entity,
    List,
    Dictionary,
}

/// <summary>What a type and the policies on it say about the parts of a value.</summary>
internal sealed class Shape
{
    /// <summary>What a schema needs of its type in a trimmed application.</summary>
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors
        | DynamicallyAccessedMemberTypes.AllProperties | DynamicallyAccessedMemberTypes.AllFields;

    private readonly List<PolicyDescriptor> policies = [];
    private readonly Type? itemType;
    private readonly Dictionary<(string Member, Type Type), Shape> parts = [];

    public Shape(Type type, IEnumerable<PolicyDescriptor> policies)
    {
        Type = type;
        Gather(policies);
        itemType = ItemTypeOf(Nullable.GetUnderlyingType(type) ?? type);
        if (Schemas.Any())
        {
            Kind = ShapeKind.Entity;
        }
        else if (itemType is { IsGenericType: true } && itemType.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
        {
            Kind = ShapeKind.Dictionary;
            itemType = itemType.GenericTypeArguments[1];
        }
        else if (itemType is not null)
        {
            Kind = ShapeKind.List;
        }
    }

    public Type Type { get; }

    public ShapeKind Kind { get; }

    /// <summary>The attributes of the entity and of all its subtypes.</summary>
    public IEnumerable<AttributeDescriptor> Attributes => Schemas.SelectMany(schema => schema.Attributes);

    public IEnumerable<string> Discriminators => Schemas.Select(schema => schema.Discriminator).OfType<string>();

    /// <summary>The items of a list, or the values of a dictionary.</summary>
    public Shape Item => field ??= new(
        itemType!, policies.Where(policy => policy.Kind == PolicyKind.Each).SelectMany(each => each.Children));

    private IEnumerable<SchemaDescriptor> Schemas => policies.OfType<SchemaDescriptor>();

    /// <summary>The attribute that has this wire name or C# name.</summary>
    public AttributeDescriptor? Find(string name) =>
        Attributes.FirstOrDefault(attribute => attribute.Name == name)
        ?? Attributes.FirstOrDefault(attribute => attribute.Member.Name == name);

    /// <summary>The value of an attribute, as it is stored or as input gives it.</summary>
    public Shape Of(AttributeDescriptor attribute, Type type)
    {
        var key = (attribute.Member.Name, type);
        if (!parts.TryGetValue(key, out var shape))
        {
            var followed = Attributes
                .Where(other => other.Member.Name == key.Name && other.ValueType == type)
                .SelectMany(other => other.Rules);
            parts[key] = shape = new(type, followed.Select(rule => rule.Policy));
        }

        return shape;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "IEnumerable<T> is in use, so it is kept.")]
    private static Type? ItemTypeOf(Type type) => type == typeof(string) || type == typeof(byte[])
        ? null
        : type.GetInterfaces().Prepend(type).FirstOrDefault(IsSequence)?.GenericTypeArguments[0];

    private static bool IsSequence(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>);

    /// <summary>Adds the policies, and all that they apply to the same value.</summary>
    private void Gather(IEnumerable<PolicyDescriptor> more)
    {
        foreach (var policy in more.Where(policy => !policies.Contains(policy)))
        {
            policies.Add(policy);
            Gather(policy.Rules.Where(rule => rule.MemberName is null).Select(rule => rule.Policy));
            if (policy.Kind is not (PolicyKind.Each or PolicyKind.EachKey or PolicyKind.Projection))
            {
                Gather(policy.Children);
            }
        }
    }
}
