using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Compiling;

/// <summary>Small expressions that depend on no state of the <see cref="Emitter"/>.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyWithJit)]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "No member of a type argument is needed.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Property keeps the members that it looks up.")]
internal static class Code
{
    public const string OnlyWithJit = "A plan turns hot only where code can be compiled.";

    public static readonly Expression True = Expression.Constant(true), False = Expression.Constant(false);
    public static readonly Expression Nothing = Expression.Empty();

    public static Expression Block(params IEnumerable<Expression> statements) =>
        Expression.Block(typeof(void), [.. statements, Nothing]);

    public static Expression All(IEnumerable<Expression> conditions) =>
        conditions.DefaultIfEmpty(True).Aggregate(Expression.AndAlso);

    public static Expression Any(IEnumerable<Expression> conditions) => conditions.Aggregate(Expression.OrElse);

    /// <summary>
    /// A branch that is seldom taken. The JIT has no profile of emitted code, and lays out first what comes first.
    /// </summary>
    public static Expression Unless(Expression usual, Expression seldom) =>
        Expression.IfThenElse(usual, Nothing, seldom);

    /// <summary>
    /// Calls a delegate as it is. That keeps the code small, which is what counts on the failing path.
    /// </summary>
    public static Expression Invoke(Delegate function, params Expression[] arguments) =>
        Expression.Invoke(Known(function), arguments);

    /// <summary>Calls the method behind a delegate, so that the JIT can inline it.</summary>
    public static Expression Call(Delegate function, params Expression[] arguments)
    {
        var method = function.Method;
        var target = function.Target;
        var isBound = method.IsStatic
            ? target is null
            : target is not (null or ValueType) && method.DeclaringType?.IsInstanceOfType(target) == true
                && (!method.IsVirtual || method.DeclaringType == target.GetType());
        var isPlain = isBound && function.HasSingleTarget && method.DeclaringType is not null
            && method.GetParameters().Length == arguments.Length;
        return !isPlain ? Invoke(function, arguments)
            : target is null ? Expression.Call(method, arguments)
            : Expression.Call(Known(target), method, arguments);
    }

    /// <summary>
    /// Whether the entity is not null, and there is no null on the way to the members of some operands.
    /// </summary>
    public static Expression AreThere(IEnumerable<Operand> operands, Expression entity) => QueryLogic.All(
        [QueryLogic.Not(QueryLogic.IsNull(entity)), .. operands.Select(operand => operand.IsThere(entity))]);

    /// <summary>What <see cref="NullTest{T}"/> says of a variable.</summary>
    public static Expression IsNull(Expression value) => Nulls.KindOf(value.Type) switch
    {
        NullKind.Never => False,
        NullKind.Reference => Expression.ReferenceEqual(value, Expression.Constant(null)),
        NullKind.Marker => Any([Expression.ReferenceEqual(value, Expression.Constant(null)), StandsForNull(value)]),
        _ when Nullable.GetUnderlyingType(value.Type) is { } underlying =>
            Any([Expression.Not(Property(value, "HasValue")), IsNull(Expression.Convert(value, underlying))]),
        _ => Property(value, "IsDefault"),
    };

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(Nullable<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(List<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(ImmutableArray<>))]
    public static Expression Property(Expression owner, string name, params Expression[] index) =>
        Expression.Call(owner, owner.Type.GetProperty(name)!.GetMethod!, index);

    /// <summary>The generic static method behind a delegate, with other type arguments.</summary>
    public static MethodInfo Instantiate(Delegate sample, params Type[] arguments) =>
        sample.Method.GetGenericMethodDefinition().MakeGenericMethod(arguments);

    /// <summary>An object as its own type, without the cast that a constant would cost.</summary>
    private static MethodCallExpression Known(object instance) => Expression.Call(
        Instantiate(new Func<object, object?>(Unsafe.As<object>), instance.GetType()),
        Expression.Constant(instance, typeof(object)));

    /// <summary>Comparing with the likely types first is quicker than searching the interfaces of a value.</summary>
    private static Expression StandsForNull(Expression value)
    {
        Type[] likely = value.Type.IsInterface && TypeShape.Of(value.Type) is { Item.Type: var item } shape
            ? shape.Key is null
                ? [typeof(List<>).MakeGenericType(item), item.MakeArrayType(), typeof(HashSet<>).MakeGenericType(item)]
                : [typeof(Dictionary<,>).MakeGenericType(shape.Key, item)]
            : [value.Type];
        return likely
            .Where(type => !type.IsAbstract && value.Type.IsAssignableFrom(type))
            .Where(type => !typeof(INullObject).IsAssignableFrom(type))
            .Select(Expression (type) => Expression.Not(Expression.TypeEqual(value, type)))
            .Append(Call(Nulls.IsNull, value))
            .Aggregate(Expression.AndAlso);
    }
}
