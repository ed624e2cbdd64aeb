using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>A declared type with its nullability, down through the items of collections.</summary>
/// <param name="Type">The type as declared.</param>
/// <param name="IsNullable">Whether null is allowed; true if that is unknown.</param>
/// <param name="Item">The items of a collection or the values of a dictionary; null for other types, text among them.</param>
/// <param name="Key">The keys of a dictionary.</param>
internal sealed record TypeShape(Type Type, bool IsNullable, TypeShape? Item, Type? Key)
{
    // A collection type can have itself as its item.
    private const int MaxNesting = 16;

    private static readonly ConditionalWeakTable<Type, TypeShape> Known = [];

    /// <summary>How its values are spelt on the wire.</summary>
    public Notation Notation { get; private init; } = Notation.None;

    /// <summary>What reads and writes its values in place of the type's own form; null if nothing does.</summary>
    public IConversion? Conversion => Notation.ConversionOf(Type);

    /// <summary>The keys of a dictionary, in the same notation.</summary>
    public TypeShape? KeyShape => Key is null ? null : Of(Key).In(Notation);

    /// <summary>The type without <see cref="Nullable{T}"/> around it.</summary>
    public Type Underlying => Nullable.GetUnderlyingType(Type) ?? Type;

    /// <summary>Whether the type can hold a null that it is not allowed to.</summary>
    public bool ForbidsNull => !IsNullable && (!Type.IsValueType || IsImmutableArray(Type));

    public bool ForbidsNullItems => Item is not null && (Item.ForbidsNull || Item.ForbidsNullItems);

    public static TypeShape Of(Type type)
    {
        if (!Known.TryGetValue(type, out var shape))
        {
            Known.AddOrUpdate(type, shape = Of(type, null, 0));
        }

        return shape;
    }

    public static TypeShape Of(MemberInfo member)
    {
        var type = Accessors.TypeOf(member);
        var nullability = type.IsValueType && !type.IsGenericType ? null
            : member is PropertyInfo property ? new NullabilityInfoContext().Create(property)
            : new NullabilityInfoContext().Create((FieldInfo)member);
        var shape = Of(type, nullability, 0);
        return member.DeclaringType!.IsConstructedGenericType ? shape.AsDeclaredBy(member) : shape;
    }

    /// <summary>
    /// The last input parameter of a function. Nothing is known about one that is generic or was made at run time.
    /// </summary>
    public static TypeShape OfInput(Type type, Delegate? function) =>
        function?.Method is { IsGenericMethod: false, DeclaringType.IsGenericType: false } method
        && method.GetParameters().LastOrDefault(parameter => !parameter.IsOut) is { } last
        && last.ParameterType == type
            ? Of(type, new NullabilityInfoContext().Create(last), 0)
            : Of(type);

    public static bool IsImmutableArray(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>);

    /// <summary>The same shape, with a notation for itself and its items.</summary>
    public TypeShape In(Notation notation) =>
        ReferenceEquals(notation, Notation) ? this : this with { Notation = notation, Item = Item?.In(notation) };

    private static TypeShape Of(Type type, NullabilityInfo? nullability, int nesting)
    {
        var underlying = Nullable.GetUnderlyingType(type);
        var isNullable = type.IsValueType ? underlying is not null : nullability?.ReadState != NullabilityState.NotNull;
        if (nesting == MaxNesting || ItemTypeOf(underlying ?? type) is not { } item)
        {
            return new(type, isNullable, null, null);
        }

        Type? key = null;
        if (item.IsGenericType && item.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
        {
            (key, item) = (item.GenericTypeArguments[0], item.GenericTypeArguments[1]);
        }

        var itemNullability = nullability?.ElementType
            ?? (nullability?.GenericTypeArguments is [.., var last] && last.Type == item ? last : null);
        return new(type, isNullable, Of(item, itemNullability, nesting + 1), key);
    }

    private TypeShape AsDeclaredBy(MemberInfo member) => Item is null ? this
        : AsDeclared(Accessors.TypeOf(member.DeclaringType!.GetGenericTypeDefinition().GetMemberWithSameMetadataDefinitionAs(member)));

    /// <summary>Metadata cannot say what may be null inside a type argument, but reflection answers "nothing" all the same.</summary>
    private TypeShape AsDeclared(Type open) => Item is null ? this
        : open.IsGenericParameter ? this with { Item = Of(Item.Type) }
        : (open.GetElementType() ?? (Nullable.GetUnderlyingType(open) ?? open).GenericTypeArguments.LastOrDefault()) is { } item
            ? this with { Item = Item.AsDeclared(item) }
            : this;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The library uses IEnumerable<T>, so it stays on the types that have it.")]
    private static Type? ItemTypeOf(Type type)
    {
        if (type == typeof(string) || !typeof(System.Collections.IEnumerable).IsAssignableFrom(type))
        {
            return null;
        }

        if (type.IsArray)
        {
            return type.GetElementType();
        }

        static bool IsSequence(Type candidate) => candidate.IsGenericType && candidate.GetGenericTypeDefinition() == typeof(IEnumerable<>);
        return (IsSequence(type) ? type : Array.Find(type.GetInterfaces(), IsSequence))?.GenericTypeArguments[0] ?? typeof(object);
    }
}
