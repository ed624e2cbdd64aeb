using System.Linq.Expressions;
using System.Reflection;

namespace Attestor.Fluent.Descriptors;

/// <summary>Gives the value of a member of an entity that could not be built, or that lacks other values.</summary>
/// <param name="path">
/// The member, after those that it lies in. With a null on the way it is <see cref="Operand.NotThere"/>.
/// </param>
internal delegate object? MemberValues(ImmutableArray<MemberInfo> path);

/// <summary>
/// A value that a rule takes from the entity by an expression, which shows the members that it reads.
/// </summary>
internal abstract class Operand(LambdaExpression selector)
{
    public static readonly object NotThere = new();

    private readonly Lazy<Reading> reading = new(() => new Rewriter(selector).Rewrite());

    public LambdaExpression Selector => selector;

    /// <summary>The member, if the expression does no more than read it and convert it.</summary>
    public MemberInfo? Member { get; } = Accessors.TryMemberOf(Unconverted(selector.Body));

    /// <summary>The member, if the expression does no more than read it and it has no code that computes it.</summary>
    public MemberInfo? StoredMember =>
        Accessors.TryMemberOf(selector.Body) is { } member && !Accessors.IsComputed(member) ? member : null;

    /// <summary>
    /// If the expression only reads a nested member, whether there is no null on the way to it; else null. An
    /// expression cannot say <c>?.</c>, so that is done for it.
    /// </summary>
    public Expression? Presence { get; } = PresenceIn(selector);

    /// <summary>The members of the entity that it reads; default if it uses the entity as a whole.</summary>
    public ImmutableArray<MemberInfo> Reads => UsesEntity ? default : [.. Paths.Select(path => path[0])];

    public bool UsesEntity => reading.Value.UsesEntity;

    /// <summary>The members that it names, each after those that it lies in.</summary>
    public ImmutableArray<ImmutableArray<MemberInfo>> Paths => reading.Value.Paths;

    /// <inheritdoc cref="Presence"/>
    public bool IsThere(MemberValues members) => Presence is null || members(Paths[0]) != NotThere;

    /// <summary><see cref="Presence"/> for an entity; true if nothing can be missing on the way.</summary>
    public Expression IsThere(Expression entity) =>
        Presence is null ? QueryLogic.True : Inlining.Apply(Presence, selector.Parameters, entity);

    /// <summary>The value, worked out from those of the members in <see cref="Paths"/>.</summary>
    protected object? Evaluate(MemberValues members) =>
        selector.Body is MemberExpression && MemberPaths.Of(selector.Body) is not null
            ? members(Paths[0])
            : reading.Value.Evaluate.Value(members);

    protected Func<T, bool>? CompilePresence<T>() =>
        Presence is null ? null : Expression.Lambda<Func<T, bool>>(Presence, selector.Parameters).Compile();

    /// <summary>A member is read by its getter, since compiling an expression is slow.</summary>
    protected static Func<T, TValue> Compile<T, TValue>(Expression<Func<T, TValue>> selector) =>
        Accessors.TryMemberOf(selector.Body) is { } member && Accessors.TypeOf(member) == typeof(TValue)
            ? AttributeDescriptor<T, TValue>.Of(member).Getter
            : selector.Compile();

    private static Expression Unconverted(Expression body) =>
        body is UnaryExpression { NodeType: ExpressionType.Convert } conversion
            ? Unconverted(conversion.Operand)
            : body;

    private static Expression? PresenceIn(LambdaExpression selector) =>
        MemberPaths.Of(Unconverted(selector.Body)) is [_, _, ..] path && MemberPaths.Owners(path).Any()
            ? QueryLogic.All(MemberPaths.Owners(path).Select(owner => QueryLogic.Not(QueryLogic.IsNull(owner))))
            : null;

    private sealed record Reading(
        ImmutableArray<ImmutableArray<MemberInfo>> Paths, bool UsesEntity, Lazy<Func<MemberValues, object?>> Evaluate);

    /// <summary>
    /// Replaces each member of the entity by a look-up in <see cref="MemberValues"/>. A nested member is looked up as
    /// such only if it is all that the expression reads, since other code may test the objects on the way for null.
    /// </summary>
    private sealed class Rewriter(LambdaExpression selector) : ExpressionVisitor
    {
        private readonly ParameterExpression values = Expression.Parameter(typeof(MemberValues));
        private readonly List<ImmutableArray<MemberInfo>> paths = [];
        private bool usesEntity;

        public Reading Rewrite()
        {
            var body = Expression.Convert(Visit(selector.Body), typeof(object));
            var lambda = Expression.Lambda<Func<MemberValues, object?>>(body, values);
            return new([.. paths], usesEntity, new(lambda.Compile));
        }

        protected override Expression VisitMember(MemberExpression node)
        {
            if (MemberPaths.Of(node) is not { } path || (path.Count > 1 && node != Unconverted(selector.Body))
                || Unconverted(path[0].Expression!) != selector.Parameters[0])
            {
                return base.VisitMember(node);
            }

            paths.Add(MemberPaths.Members(path));
            return Expression.Convert(Expression.Invoke(values, Expression.Constant(paths[^1])), node.Type);
        }

        protected override Expression VisitParameter(ParameterExpression node)
        {
            usesEntity |= node == selector.Parameters[0];
            return node;
        }
    }
}
