using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Inferring.Annotations;

namespace Attestor.Fluent.Inferring;

/// <summary>Makes each attribute that holds objects, itself or as items, follow a schema for them.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class NestedValues(Inference inference, Type owner)
{
    private static readonly ChainDescriptor<object> NoRules = new([]);

    /// <summary>A schema that is followed in no context still reads and writes the value.</summary>
    private static readonly Modifiers Never = new()
    {
        Only = [AttestOptions.DefaultContext],
        Except = [AttestOptions.DefaultContext],
    };

    public SchemaParts Follow(SchemaParts parts) => parts.Prepend(attribute => RulesFor(attribute, parts));

    private static PolicyDescriptor Fit<T, TInner>(PolicyDescriptor policy) => Casts.Fit<T, TInner>(policy);

    private static EachDescriptor<T, TItem> Each<T, TItem>(PolicyDescriptor policy) => new(policy);

    private static ChainDescriptor<T> Empty<T>() => new([]);

    private static PolicyDescriptor Fitted(Type type, PolicyDescriptor policy) =>
        Reflecting.Call<PolicyDescriptor>(typeof(NestedValues), nameof(Fit), [type, policy.ValueType], policy);

    private static bool IsFrameworks(Type type) =>
        type.Namespace?.Split('.')[0] is nameof(System) or nameof(Microsoft);

    private static bool IsComputed(AttributeDescriptor attribute) =>
        attribute is { IsComputed: true, Member: PropertyInfo { GetMethod.IsAbstract: false } };

    /// <summary>Whether a value may come from a field that is no member itself, nor the field of a property.</summary>
    private static bool MayHold(FieldInfo field, TypeShape shape)
    {
        var held = TypeShape.Of(field.FieldType);
        var isHidden = !field.IsPublic && !field.Name.EndsWith(">k__BackingField", StringComparison.Ordinal);
        return isHidden && (shape.Item is null ? Casts.Fits(held.Type, shape.Type) : held.Item is not null);
    }

    private IEnumerable<RuleDescriptor> RulesFor(AttributeDescriptor attribute, SchemaParts parts)
    {
        var followed = parts.Steps
            .Where(step => step.MemberName == attribute.MemberName && step.Role == RuleRole.Follow)
            .Select(step => step.Policy)
            .ToImmutableArray();
        var policy = attribute.InputType != attribute.ValueType
            ? null
            : PolicyFor(attribute.Within(inference.Conversions).Shape, followed.IsEmpty ? null : () => new(followed));

        // Such a getter may fail on the very data that is being judged, and holds nothing that the others do not.
        if (parts.IsInferred && IsComputed(attribute) && (policy is null || IsDerived(attribute.Shape)))
        {
            return [new(attribute.MemberName, policy ?? Fitted(attribute.ValueType, NoRules), RuleRole.Follow, Never)];
        }

        return new[] { policy, OnWholeCollection(attribute.Shape) }
            .OfType<PolicyDescriptor>()
            .Select(found => new RuleDescriptor(attribute.MemberName, found, RuleRole.Follow, Modifiers.None));
    }

    /// <summary>
    /// Null unless the value is a collection whose type has validation attributes or validates itself.
    /// </summary>
    private PolicyDescriptor? OnWholeCollection(TypeShape shape) =>
        shape is { Item: not null, Underlying: var type } && OwnSchema.Of(type) is null
        && TypeAnnotations.Of(type).JudgesWhole
            ? Fitted(shape.Type, inference.JudgingSchemaOf(type))
            : null;

    /// <summary>
    /// Whether a computed value cannot be the view of a hidden field, or would lead to others without end.
    /// </summary>
    private bool IsDerived(TypeShape shape) =>
        shape.Underlying == owner || !Members.Fields(owner).Any(field => MayHold(field, shape));

    /// <summary>Null if the value holds no objects.</summary>
    /// <param name="shape">The type of the value.</param>
    /// <param name="followed">What the chain makes it follow; null if nothing.</param>
    private PolicyDescriptor? PolicyFor(TypeShape shape, Func<Nesting>? followed)
    {
        var type = shape.Underlying;
        if (SchemaFor(shape) is { } schema)
        {
            return Fitted(shape.Type, followed is null ? schema() : Unless(followed, type, schema));
        }

        Func<Nesting>? onItems = followed is null ? null : () => followed().Items;
        if (shape.Item is not { } item || PolicyFor(item, onItems) is not { } policy)
        {
            return null;
        }

        var each = Reflecting.Call<PolicyDescriptor>(typeof(NestedValues), nameof(Each), [type, item.Type], policy);
        return Fitted(shape.Type, each);
    }

    /// <summary>Null if the value itself is no object with a schema.</summary>
    private Func<PolicyDescriptor>? SchemaFor(TypeShape shape)
    {
        var type = shape.Underlying;
        if (OwnSchema.Of(type) is not null || IsEntity(shape))
        {
            return () => inference.SchemaOf(type);
        }

        return shape.Item is null && IsConverted(shape) && JudgedMembers.AreIn(type)
            ? () => inference.JudgingSchemaOf(type)
            : null;
    }

    private bool IsConverted(TypeShape shape) =>
        shape.Conversion is not null || inference.Serializer.Converters.Converts(shape.Type);

    /// <summary>Whether the chain follows a schema is only known once its lazy policies can be looked up.</summary>
    private static PolicyDescriptor Unless(Func<Nesting> followed, Type type, Func<PolicyDescriptor> otherwise)
    {
        PolicyDescriptor Find() => followed().Schemas.Any(schema => schema.ValueType.IsAssignableFrom(type))
            ? Reflecting.Call<PolicyDescriptor>(typeof(NestedValues), nameof(Empty), [type])
            : otherwise();

        return new NestedSchema(type, Find).Policy;
    }

    private bool IsEntity(TypeShape shape)
    {
        var type = shape.Underlying;
        var isSingle = Scalars.For(type) is not null;

        // A stream or an uploaded file has properties, but they are not its content.
        var isResource = type.IsAbstract || typeof(IDisposable).IsAssignableFrom(type);
        if (type == typeof(object) || (IsFrameworks(type) && (isSingle || isResource)))
        {
            return false;
        }

        if (IsConverted(shape))
        {
            return false;
        }

        // The serializer knows nothing of a type's own parser. Where it can read the members, clients send those.
        var contract = inference.Serializer.ContractOf(type);
        return contract.IsObject && (!isSingle || contract.Members.Any(member => member.IsRead));
    }
}
