using System.Linq.Expressions;
using System.Reflection;

namespace Attestor.Fluent.Descriptors;

/// <summary>Gives the value of a member of an entity that could not be built, or that lacks other values.</summary>
internal delegate object? MemberValues(MemberInfo member);

/// <summary>
/// A value that a rule takes from the entity by an expression, which shows the members that it reads.
/// </summary>
internal abstract class Operand(LambdaExpression selector)
{
    private readonly Lazy<Reading> reading = new(() => new Rewriter(selector).Rewrite());

    /// <summary>The member, if the expression does no more than read it and convert it.</summary>
    public MemberInfo? Member { get; } = MemberIn(selector.Body);

    /// <summary>The member, if the expression does no more than read it and it has no code that computes it.</summary>
    public MemberInfo? StoredMember =>
        Accessors.TryMemberOf(selector.Body) is { } member && !Accessors.IsComputed(member) ? member : null;

    /// <summary>The members that it reads; default if it uses the entity as a whole.</summary>
    public ImmutableArray<MemberInfo> Reads => reading.Value.Members;

    /// <summary>The value, worked out from those of the members in <see cref="Reads"/>.</summary>
    protected object? Evaluate(MemberValues members) =>
        Accessors.TryMemberOf(selector.Body) is { } member ? members(member) : reading.Value.Evaluate.Value(members);

    private static MemberInfo? MemberIn(Expression body) =>
        body is UnaryExpression { NodeType: ExpressionType.Convert } conversion
            ? MemberIn(conversion.Operand)
            : Accessors.TryMemberOf(body);

    private sealed record Reading(ImmutableArray<MemberInfo> Members, Lazy<Func<MemberValues, object?>> Evaluate);

    /// <summary>Replaces each member of the entity by a look-up in <see cref="MemberValues"/>.</summary>
    private sealed class Rewriter(LambdaExpression selector) : ExpressionVisitor
    {
        private readonly ParameterExpression values = Expression.Parameter(typeof(MemberValues));
        private readonly HashSet<MemberInfo> members = [];
        private bool usesEntity;

        public Reading Rewrite()
        {
            var body = Expression.Convert(Visit(selector.Body), typeof(object));
            var lambda = Expression.Lambda<Func<MemberValues, object?>>(body, values);
            return new(usesEntity ? default : [.. members], new(lambda.Compile));
        }

        protected override Expression VisitMember(MemberExpression node)
        {
            var owner = (node.Expression as UnaryExpression)?.Operand ?? node.Expression;
            if (owner != selector.Parameters[0] || Accessors.TryMemberOf(node) is not { } member)
            {
                return base.VisitMember(node);
            }

            members.Add(member);
            return Expression.Convert(Expression.Invoke(values, Expression.Constant(member)), node.Type);
        }

        protected override Expression VisitParameter(ParameterExpression node)
        {
            usesEntity |= node == selector.Parameters[0];
            return node;
        }
    }
}

/// <summary>An <see cref="Operand"/> as a value of the type of the attribute that is compared with it.</summary>
internal sealed class Operand<T, TValue> : Operand
{
    private readonly Func<T, (bool IsPresent, TValue Value)> read;

    private Operand(LambdaExpression selector, Func<T, (bool, TValue)> read)
        : base(selector) => this.read = read;

    /// <param name="selector">The user's expression.</param>
    /// <param name="place">The attribute, for the message of a mistake.</param>
    public static Operand<T, TValue> Of<TOther>(Expression<Func<T, TOther>> selector, string place)
    {
        ArgumentNullException.ThrowIfNull(selector);
        if (!Casts.Fits(typeof(TOther), typeof(TValue)))
        {
            throw new SchemaException(
                $"{place} is of type {TypeNames.Of(typeof(TValue))} and cannot be compared with {selector}, "
                + $"of type {TypeNames.Of(typeof(TOther))}. Cast that to the same type.");
        }

        var get = Accessors.TryMemberOf(selector.Body) is { } member
            ? AttributeDescriptor<T, TOther>.Of(member).Getter
            : selector.Compile();
        var convert = Casts.Converter<TOther, TValue>();
        var nulls = new NullTest<TOther>();
        return new(selector, entity =>
            get(entity) is var found && nulls.IsNull(found) ? (false, default!) : (true, convert(found)));
    }

    /// <summary>The value, unless it is null.</summary>
    public (bool IsPresent, TValue Value) In(T entity) => read(entity);

    /// <inheritdoc cref="In(T)"/>
    public (bool IsPresent, TValue Value) From(MemberValues members) =>
        Evaluate(members) is var found && Nulls.IsNull(found) ? (false, default!) : (true, (TValue)found);
}
