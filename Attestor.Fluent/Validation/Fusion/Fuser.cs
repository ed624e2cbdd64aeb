using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Fusion;

/// <summary>The share of a node that can be compiled, and what is left of it; null if nothing is.</summary>
internal readonly record struct Split<TRest>(Expression Passes, TRest? Rest)
    where TRest : class;

/// <summary>
/// Compiles a hot plan into one predicate: first its pure checks, and then, if nothing else is left, its calls of the user's code.
/// How each kind of node splits is in the files beside this one.
/// </summary>
internal sealed class Fuser
{
    public const string NeedsJit = "Compiles an expression.";

    public static readonly Expression True = Expression.Constant(true), False = Expression.Constant(false);

    private readonly ParameterExpression options = Expression.Parameter(typeof(AttestOptions));
    private readonly ParameterExpression answers = Expression.Parameter(typeof(Answers).MakeByRefType());

    // Beyond this, a method grows too large for the JIT to optimize.
    private int checksLeft = 400;
    private int depth;

    /// <summary>The most levels of nesting that the checks so far go into.</summary>
    public int Deepest { get; private set; }

    /// <summary>Counts the rules that pass with a warning or skip others. Under Not, "did not pass silently" is then no longer "failed".</summary>
    public int Inexact { get; set; }

    /// <summary>Whether the pure checks are behind, so that nothing is missing and the user's code may run.</summary>
    public bool Asks { get; private set; }

    public static Fused<T>? Fuse<T>(Node<T> root)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            return null;
        }

        var (fuser, value) = (new Fuser(), Expression.Parameter(typeof(T)));
        var (passes, rest) = root.Split(value, fuser);
        fuser.Asks = true;
        if (rest?.Split(value, fuser) is { Rest: null } asking)
        {
            (passes, rest) = (And(passes, asking.Passes), null);
        }

        var test = Expression.Lambda<FusedTest<T>>(And(Not(IsNull(value)), passes), value, fuser.options, fuser.answers);
        var isWhole = Expression.Lambda<Func<T, bool>>(And(Not(IsNull(value)), Node<T>.IsWhole([root], value, new())), value);
        return passes == True ? null : new(test.Compile(), rest, root.Dissects ? new Explainer<T>(root, isWhole.Compile()) : root, fuser.Deepest);
    }

    public static Expression And(Expression first, Expression second) => first == True ? second : second == True ? first : Expression.AndAlso(first, second);

    public static Expression Not(Expression condition) => Expression.Not(condition);

    /// <summary>An object that the compiled code uses as its own sealed type, so that its methods are called directly and inlined.</summary>
    [RequiresDynamicCode(NeedsJit)]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "Unsafe.As puts no demands on the members of its type argument.")]
    public static Expression Known(object instance) => Expression.Call(
        new Func<object, object?>(Unsafe.As<object>).Method.GetGenericMethodDefinition().MakeGenericMethod(instance.GetType()),
        Expression.Constant(instance, typeof(object)));

    /// <summary>Evaluates an expression once, for a body that uses it several times.</summary>
    public static Expression Let(ParameterExpression variable, Expression value, Expression body) =>
        body == True ? True : Expression.Block([variable], Expression.Assign(variable, value), body);

    [RequiresDynamicCode(NeedsJit)]
    public static Expression IsNull(Expression value)
    {
        var type = value.Type;
        var underlying = Nullable.GetUnderlyingType(type);
        if (!type.IsValueType)
        {
            var isNull = Expression.ReferenceEqual(value, Expression.Constant(null));
            return type.IsSealed && !typeof(INullObject).IsAssignableFrom(type) ? isNull : Expression.OrElse(isNull, IsNullObject(value));
        }

        return underlying is not null ? Expression.OrElse(Not(Member(value, "HasValue")), IsNull(Expression.Convert(value, underlying)))
            : TypeShape.IsImmutableArray(type) ? Member(value, "IsDefault")
            : False;
    }

    /// <summary>Whether the body holds for every item; null for a collection that has no cheap indexer.</summary>
    [RequiresDynamicCode(NeedsJit)]
    public static Expression? ForAll<TItem>(Expression collection, ParameterExpression item, Expression body)
    {
        var type = collection.Type;
        var list = type == typeof(TItem[]) || type == typeof(List<TItem>) || type == typeof(ImmutableArray<TItem>) ? type
            : type == typeof(ImmutableArray<TItem>?) ? typeof(ImmutableArray<TItem>)
            : typeof(IReadOnlyList<TItem>).IsAssignableFrom(type) ? typeof(IReadOnlyList<TItem>)
            : type == typeof(IList<TItem>) ? type
            : null;
        if (list is null || body == True)
        {
            return list is null ? null : True;
        }

        var (items, index, done) = (Expression.Variable(list), Expression.Variable(typeof(int)), Expression.Label(typeof(bool)));
        Expression count = list.IsArray ? Expression.ArrayLength(items)
            : list.IsValueType ? Member(items, "Length")
            : Member(!list.IsInterface ? items : Expression.Convert(items, list == typeof(IList<TItem>) ? typeof(ICollection<TItem>) : typeof(IReadOnlyCollection<TItem>)), "Count");
        return Expression.Block(
            [items, index, item],
            Expression.Assign(items, Expression.Convert(collection, list)),
            Expression.Assign(index, Expression.Constant(0)),
            Expression.Loop(
                Expression.Block(
                    Expression.IfThen(Expression.GreaterThanOrEqual(index, count), Expression.Break(done, True)),
                    Expression.Assign(item, list.IsArray ? Expression.ArrayIndex(items, index) : Member(items, "Item", index)),
                    Expression.IfThen(Not(body), Expression.Break(done, False)),
                    Expression.PreIncrementAssign(index)),
                done));
    }

    /// <summary>Calls the user's code with the arguments and then the options, and notes its verdict.</summary>
    [RequiresDynamicCode(NeedsJit)]
    public Expression Ask(Delegate test, params Expression[] arguments)
    {
        // Under Or and Not a verdict is not the end of the matter, so those are left to the interpreter.
        Inexact++;
        return Expression.Call(answers, new Func<Verdict, bool>(default(Answers).Note).Method, Expression.Invoke(Known(test), [.. arguments, options]));
    }

    public bool TakeCheck() => checksLeft-- > 0;

    public void Descend(int levels) => Deepest = Math.Max(Deepest, depth += levels);

    /// <summary>Comparing with the declared type first is quicker than searching the interfaces of a value.</summary>
    private static Expression IsNullObject(Expression value) => And(
        value.Type.IsAbstract || typeof(INullObject).IsAssignableFrom(value.Type) ? True : Not(Expression.TypeEqual(value, value.Type)),
        Expression.TypeIs(value, typeof(INullObject)));

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(Nullable<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(List<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(ImmutableArray<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(IList<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(ICollection<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(IReadOnlyList<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(IReadOnlyCollection<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The properties are those of the types above.")]
    private static MethodCallExpression Member(Expression owner, string property, params Expression[] index) =>
        Expression.Call(owner, owner.Type.GetProperty(property)!.GetMethod!, index);
}
