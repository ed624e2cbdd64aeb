using System.Linq.Expressions;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>What an attribute is compared with: another member of the entity, or something computed from the entity.</summary>
internal sealed class OtherValue<T, TValue>
{
    private readonly MemberInfo? member;
    private readonly Func<T, (bool IsPresent, TValue Value)> get;

    private OtherValue(MemberInfo? member, Func<T, (bool, TValue)> get) => (this.member, this.get) = (member, get);

    public bool IsMember => member is not null;

    /// <param name="selector">The user's expression.</param>
    /// <param name="place">The attribute, for the message of a mistake.</param>
    public static OtherValue<T, TValue> Of<TOther>(Expression<Func<T, TOther>> selector, string place)
    {
        ArgumentNullException.ThrowIfNull(selector);
        if (!Casts.Fits(typeof(TOther), typeof(TValue)))
        {
            throw new SchemaException(
                $"{place} is of type {TypeNames.Of(typeof(TValue))} and cannot be compared with {selector}, of type {TypeNames.Of(typeof(TOther))}. "
                + "Cast that to the same type.");
        }

        var read = Accessors.TryMemberOf(selector.Body) is { } direct ? Accessors.Getter<T, TOther>(direct) : selector.Compile();
        var (convert, nulls) = (Casts.Converter<TOther, TValue>(), new NullTest<TOther>());
        return new(MemberIn(selector.Body), entity => read(entity) is var found && nulls.IsNull(found) ? (false, default!) : (true, convert(found)));
    }

    /// <summary>The value as the attribute's type, unless it is null.</summary>
    public (bool IsPresent, TValue Value) In(T entity) => get(entity);

    /// <summary>What a message says of it: the name of a member, or else the value.</summary>
    public object Shown((bool IsPresent, TValue Value) found) => member ?? (object)new ComputedBound(found.IsPresent ? found.Value : null);

    private static MemberInfo? MemberIn(Expression body) =>
        body is UnaryExpression { NodeType: ExpressionType.Convert } conversion ? MemberIn(conversion.Operand) : Accessors.TryMemberOf(body);
}
