using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>
/// Turns a value that is not null into its base, its nullable or non-nullable form, or a subtype if it is one.
/// </summary>
internal readonly struct Cast<T, TInner>(bool isSubtype)
{
    private readonly Func<T, TInner>? convert =
        typeof(T).IsValueType || typeof(TInner).IsValueType ? Casts.Converter<T, TInner>() : null;

    public bool IsSubtype => isSubtype;

    public bool Applies(T value) => !isSubtype || value is TInner;

    /// <summary>A reference to which it applies is known to be of the type.</summary>
    public TInner Convert(T value) => convert is null ? Unsafe.As<T, TInner>(ref value) : convert(value);

    /// <summary>
    /// Emits code for the converted value. Where the cast does not apply, it does nothing or is false.
    /// </summary>
    public Expression Emit(ParameterExpression value, Emitter emit, Func<ParameterExpression, Expression> body)
    {
        var converted = emit.Local<TInner>();
        var code = Expression.Block(
            Expression.Assign(converted, Expression.Convert(value, typeof(TInner))), body(converted));
        return isSubtype
            ? Expression.Condition(Expression.TypeIs(value, typeof(TInner)), code, Expression.Default(code.Type))
            : code;
    }
}
