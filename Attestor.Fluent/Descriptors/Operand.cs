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

    public LambdaExpression Selector => selector;

    /// <summary>The member, if the expression does no more than read it and convert it.</summary>
    public MemberInfo? Member { get; } = MemberIn(selector.Body);

    /// <summary>The member, if the expression does no more than read it and it has no code that computes it.</summary>
    public MemberInfo? StoredMember =>
        Accessors.TryMemberOf(selector.Body) is { } member && !Accessors.IsComputed(member) ? member : null;

    /// <summary>The members that it reads; default if it uses the entity as a whole.</summary>
    public ImmutableArray<MemberInfo> Reads => reading.Value.UsesEntity ? default : Names;

    /// <summary>The members that it names, whatever else it reads.</summary>
    public ImmutableArray<MemberInfo> Names => reading.Value.Members;

    /// <summary>
    /// The members that some operands read; default if they are, or if one uses the entity as a whole.
    /// </summary>
    public static ImmutableArray<MemberInfo> ReadBy(ImmutableArray<Operand> operands) =>
        operands.IsDefault || operands.Any(operand => operand.Reads.IsDefault)
            ? default
            : [.. operands.SelectMany(operand => operand.Reads)];

    /// <summary>The value, worked out from those of the members in <see cref="Reads"/>.</summary>
    protected object? Evaluate(MemberValues members) =>
        Accessors.TryMemberOf(selector.Body) is { } member ? members(member) : reading.Value.Evaluate.Value(members);

    /// <summary>A member is read by its getter, since compiling an expression is slow.</summary>
    protected static Func<T, TValue> Compile<T, TValue>(Expression<Func<T, TValue>> selector) =>
        Accessors.TryMemberOf(selector.Body) is { } member && Accessors.TypeOf(member) == typeof(TValue)
            ? AttributeDescriptor<T, TValue>.Of(member).Getter
            : selector.Compile();

    private static MemberInfo? MemberIn(Expression body) =>
        body is UnaryExpression { NodeType: ExpressionType.Convert } conversion
            ? MemberIn(conversion.Operand)
            : Accessors.TryMemberOf(body);

    private sealed record Reading(
        ImmutableArray<MemberInfo> Members, bool UsesEntity, Lazy<Func<MemberValues, object?>> Evaluate);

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
            return new([.. members], usesEntity, new(lambda.Compile));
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

        var get = Compile(selector);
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

/// <summary>An <see cref="Operand"/> that is handed to a function of the user's as it is, null or not.</summary>
internal sealed class PlainOperand<T, TValue>(Expression<Func<T, TValue>> selector)
    : Operand(selector ?? throw new ArgumentNullException(nameof(selector)))
{
    // One that only ever becomes a query is never compiled.
    private readonly Lazy<Func<T, TValue>> read = new(() => Compile(selector));

    public TValue In(T entity) => read.Value(entity);

    public TValue From(MemberValues members) => (TValue)Evaluate(members)!;
}
