using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using static Attestor.Fluent.Descriptors.QueryLogic;

namespace Attestor.Fluent.Descriptors;

// Equality and order, by the type of the column.
internal sealed partial class QueryTerms
{
    /// <summary>Compares a value with a fixed one.</summary>
    public Expression Compare(Expression value, ExpressionType relation, object? bound) =>
        Obstacle(bound) ?? Compare(value, relation, Parameter(bound!));

    public Expression Compare(Expression value, ExpressionType relation, Expression other)
    {
        var type = value.Type;
        var isEquality = relation is ExpressionType.Equal or ExpressionType.NotEqual;
        if (!IsColumn(type) || other.Type != type || (type == typeof(bool) && !isEquality))
        {
            return RefuseType(type);
        }

        Expression Plain() => isEquality || (type != typeof(string) && type != typeof(Guid))
            ? Expression.MakeBinary(relation, AsNumber(value), AsNumber(other))
            : Expression.MakeBinary(relation, Expression.Call(value, CompareTo(type), other), Expression.Constant(0));

        return type.IsEnum && !isEquality && FixedIn(other) is { } bound ? ByMembers(Plain(), value, relation, bound)
            : DifferenceOf(type, isEquality) is { } difference ? InDatabaseMeaning(difference, Plain)
            : (type == typeof(double) || type == typeof(float)) && meaning == QueryMeaning.Exact
                ? WithNaN(Plain(), relation, value, other)
            : Plain();
    }

    /// <summary>Whether a value is among some fixed ones.</summary>
    public Expression IsAmong<T>(Expression value, IEnumerable<T> choices)
    {
        object[] present = [.. choices.OfType<object>().Distinct()];
        if (present is [var only])
        {
            return Compare(value, ExpressionType.Equal, only);
        }

        Expression Contains() => OnItems("Contains", Parameter(Collections.ToArray(value.Type, present)), value);
        return present is [] ? False
            : !IsColumn(value.Type) || present.Any(choice => choice.GetType() != value.Type) ? RefuseType(value.Type)
            : present.Select(Obstacle).FirstOrDefault(refusal => refusal is not null)
                ?? WhereEqual(value.Type, Contains);
    }

    /// <summary>Gives a term that relies on the database to tell equal values of a type.</summary>
    public Expression WhereEqual(Type type, Func<Expression> term) => !IsColumn(type) ? RefuseType(type)
        : DifferenceOf(type, isEquality: true) is { } difference ? InDatabaseMeaning(difference, term)
        : term();

    private static MethodInfo CompareTo(Type type) => type == typeof(Guid)
        ? typeof(Guid).GetMethod(nameof(Guid.CompareTo), [typeof(Guid)])!
        : typeof(string).GetMethod(nameof(string.CompareTo), [typeof(string)])!;

    private static bool IsColumn(Type type) => Type.GetTypeCode(type) > TypeCode.DBNull || type == typeof(Guid)
        || type == typeof(DateOnly) || type == typeof(TimeOnly) || type == typeof(DateTimeOffset)
        || type == typeof(TimeSpan);

    private static string? DifferenceOf(Type type, bool isEquality) =>
        type == typeof(DateTimeOffset) ? "SQLite keeps a DateTimeOffset as text, and cannot compare two as instants."
        : isEquality ? null
        : type == typeof(string) || type == typeof(char) ? "Databases order text by their collation."
        : type.IsEnum ? "An enum may be stored by its name, and is then ordered as text."
        : type == typeof(ulong) ? "SQLite cannot order unsigned numbers of 64 bits."
        : type == typeof(Guid) ? "Databases differ in how they order GUIDs."
        : type == typeof(TimeSpan) ? "SQLite keeps a TimeSpan as text, and cannot order two."
        : null;

    /// <summary>NaN is within no bound and equals itself, while PostgreSQL holds it above infinity.</summary>
    private static Expression WithNaN(Expression plain, ExpressionType relation, Expression value, Expression other)
    {
        var infinity =
            Parameter(value.Type == typeof(float) ? (object)float.PositiveInfinity : double.PositiveInfinity);
        Expression IsNumber(Expression side) =>
            FixedIn(side) is null or double.NaN or float.NaN ? Expression.LessThanOrEqual(side, infinity) : True;

        var (isNumber, isOtherNumber) = (IsNumber(value), IsNumber(other));
        return relation switch
        {
            ExpressionType.Equal => Any(plain, All(Not(isNumber), Not(isOtherNumber))),
            ExpressionType.NotEqual => All(plain, Any(isNumber, isOtherNumber)),
            _ => All(plain, isNumber, isOtherNumber),
        };
    }

    /// <summary>The value of a <see cref="Parameter"/>; null for any other expression.</summary>
    private static object? FixedIn(Expression side) =>
        side is MemberExpression { Expression: ConstantExpression { Value: IStrongBox box } } ? box.Value : null;

    /// <summary>
    /// An enum may be stored by its name, so its members are listed, and only other numbers are compared.
    /// </summary>
    private Expression ByMembers(Expression plain, Expression value, ExpressionType relation, object bound)
    {
        var members = Enum.GetValues(value.Type).Cast<Enum>().ToList();
        var passing = members.Where(member => (relation, member.CompareTo(bound)) is
            (ExpressionType.GreaterThan, > 0) or (ExpressionType.GreaterThanOrEqual, >= 0)
            or (ExpressionType.LessThan, < 0) or (ExpressionType.LessThanOrEqual, <= 0));
        return Any(IsAmong(value, passing), All(Not(IsAmong(value, members)), plain));
    }

    private Expression RefuseType(Type type) => Refuse(
        $"A query cannot compare values of {TypeNames.Of(type)} in this way. "
        + "Compare their members with ValidateExpression.");

    private Expression? Obstacle(object? bound) => bound switch
    {
        double.NaN or float.NaN => Refuse("Not every database has NaN. Use a bound that is a number."),
        DateTime { Kind: DateTimeKind.Local } =>
            Refuse("A local time has no meaning in a database. Give the bound in UTC."),
        _ => null,
    };
}
