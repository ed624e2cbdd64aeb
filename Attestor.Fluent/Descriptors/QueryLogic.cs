using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>The logic of a query, which leaves out the parts that are known to be true or false.</summary>
internal static class QueryLogic
{
    public static readonly Expression True = Expression.Constant(true), False = Expression.Constant(false);

    public static Expression Of(bool answer) => answer ? True : False;

    public static Expression All(params IEnumerable<Expression> parts) =>
        Join([.. parts], True, False, Expression.AndAlso);

    public static Expression Any(params IEnumerable<Expression> parts) =>
        Join([.. parts], False, True, Expression.OrElse);

    public static Expression Not(Expression part) => part == True ? False
        : part == False ? True
        : part is UnaryExpression { NodeType: ExpressionType.Not, Operand: var negated } ? negated
        : Expression.Not(part);

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(ImmutableArray<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The dependency above keeps the property.")]
    public static Expression IsNull(Expression value) =>
        TypeShape.IsImmutableArray(value.Type) ? Expression.Property(value, value.Type.GetProperty("IsDefault")!)
        : !value.Type.IsValueType ? Expression.ReferenceEqual(value, Expression.Constant(null, value.Type))
        : Nullable.GetUnderlyingType(value.Type) is null ? False
        : Any(Expression.Equal(value, Expression.Constant(null, value.Type)), IsNull(Present(value)));

    /// <summary>A value that is known not to be null, as its non-nullable type.</summary>
    public static Expression Present(Expression value) =>
        Nullable.GetUnderlyingType(value.Type) is not { } underlying ? value
        : value is UnaryExpression { NodeType: ExpressionType.Convert, Operand: var lifted }
            && lifted.Type == underlying ? lifted
        : Expression.Convert(value, underlying);

    /// <summary>A fixed answer for null, and a test of any other value.</summary>
    public static Expression Branch(Expression value, bool whenNull, Func<Expression, Expression> test) => whenNull
        ? Any(IsNull(value), test(Present(value)))
        : All(Not(IsNull(value)), test(Present(value)));

    public static Expression NullOr(Expression value, Func<Expression, Expression> test) =>
        Branch(value, whenNull: true, test);

    /// <summary>The tree is balanced, since providers go through it by recursion.</summary>
    private static Expression Join(
        List<Expression> parts, Expression neutral, Expression decisive, Func<Expression, Expression, Expression> join)
    {
        parts.RemoveAll(part => part == neutral);
        return parts.Contains(decisive) ? decisive : parts.Count == 0 ? neutral : Pairs(0, parts.Count);

        Expression Pairs(int start, int count) => count == 1
            ? parts[start]
            : join(Pairs(start, count / 2), Pairs(start + (count / 2), count - (count / 2)));
    }
}
