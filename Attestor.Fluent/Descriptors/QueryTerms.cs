using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using static Attestor.Fluent.Descriptors.QueryLogic;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// The terms in which rules say themselves as a query. This is the one place that knows where databases differ from
/// .NET. No value that it is given is null.
/// </summary>
/// <param name="options">The options of the call.</param>
/// <param name="meaning">Whose meaning counts.</param>
/// <param name="isInMemory">Whether the query is known to run as .NET code.</param>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyForQueries)]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = OnlyForQueries)]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyForQueries)]
internal sealed class QueryTerms(AttestOptions options, QueryMeaning meaning, bool isInMemory)
{
    public const string OnlyForQueries = "The calls that make a query are marked.";

    private static readonly char[] WhiteSpace =
        [.. Enumerable.Range(0, 0x3001).Select(unit => (char)unit).Where(char.IsWhiteSpace)];

    private readonly List<string> refusals = [];

    public AttestOptions Options => options;

    /// <summary>The rule at hand, as a refusal is to name it.</summary>
    public string Subject { get; set; } = "";

    /// <summary>Each rule that could not be translated, with its remedy.</summary>
    public IReadOnlyList<string> Refusals => refusals;

    /// <summary>A value that providers send as a parameter, so that they can keep their plan when it changes.</summary>
    public static Expression Parameter(object value) => Expression.Field(
        Expression.Constant(
            Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(value.GetType()), [value])), "Value");

    public static Expression Apply<T, TResult>(Expression<Func<T, TResult>> term, Expression value) =>
        Inlining.Apply(term, value);

    /// <summary>Calls a method of <see cref="Enumerable"/> on a collection.</summary>
    public static Expression OnItems(string method, Expression items, params Expression[] arguments)
    {
        var item = ElementOf(items.Type);
        var source = items.Type.IsValueType
            ? Expression.Convert(items, typeof(IEnumerable<>).MakeGenericType(item))
            : items;
        return Expression.Call(typeof(Enumerable), method, [item], [source, .. arguments]);
    }

    /// <summary>What enumerating a collection gives, which for a dictionary is a pair.</summary>
    public static Type ElementOf(Type collection) => TypeShape.Of(collection) is var shape && shape.Key is { } key
        ? typeof(KeyValuePair<,>).MakeGenericType(key, shape.Item!.Type)
        : shape.Item!.Type;

    /// <summary>Operators are defined for neither enums nor the integers below <c>int</c>.</summary>
    public static Expression AsNumber(Expression value)
    {
        var type = value.Type.IsEnum ? value.Type.GetEnumUnderlyingType() : value.Type;
        type = Type.GetTypeCode(type) is >= TypeCode.Char and < TypeCode.Int32 ? typeof(int) : type;
        return type == value.Type ? value : Expression.Convert(value, type);
    }

    /// <summary>
    /// Notes that the rule at hand cannot be translated, and gives a stand-in, so that the others are found.
    /// </summary>
    public Expression Refuse(string reason)
    {
        if ($"{Subject}: {reason}" is var line && !refusals.Contains(line))
        {
            refusals.Add(line);
        }

        return True;
    }

    /// <summary>Gives a term only if the database's own meaning was asked for.</summary>
    public Expression InDatabaseMeaning(string difference, Func<Expression> term) => meaning == QueryMeaning.Database
        ? term()
        : Refuse($"{difference} Pass QueryMeaning.Database to accept what the database does.");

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

        return DifferenceOf(type, isEquality) is { } difference ? InDatabaseMeaning(difference, Plain)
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

    /// <summary>Databases take <c>IsNullOrWhiteSpace</c> for a few characters only, so all of them are named.</summary>
    public Expression HasText(Expression text) => meaning == QueryMeaning.Database
        ? Apply((string value) => !string.IsNullOrWhiteSpace(value), text)
        : Expression.NotEqual(
            Expression.Call(
                text, typeof(string).GetMethod("TrimStart", [typeof(char[])])!, Expression.Constant(WhiteSpace)),
            Expression.Constant(""));

    /// <summary>The code points of a text, which is what databases take <c>Length</c> for.</summary>
    public Expression Length(Expression text) => isInMemory
        ? Apply((string value) => value.EnumerateRunes().Count(), text)
        : Apply((string value) => value.Length, text);

    public Expression Count(Expression items)
    {
        if (TypeShape.Of(items.Type).Item is null)
        {
            Refuse(
                $"A query cannot count the items of {TypeNames.Of(items.Type)}. For text, use a rule on its length.");
            return Expression.Constant(0);
        }

        return items.Type == typeof(byte[]) ? Expression.ArrayLength(items) : OnItems("Count", items);
    }

    /// <summary>Whether a length or a count lies within bounds, of which those that say nothing are left out.</summary>
    public static Expression IsWithin(Expression size, int min, int max) => All(
        min > 0 ? Expression.GreaterThanOrEqual(size, Parameter(min)) : True,
        max < int.MaxValue ? Expression.LessThanOrEqual(size, Parameter(max)) : True);

    public static Expression IsMultiple(Expression value, object step)
    {
        var rest = Expression.Modulo(AsNumber(value), AsNumber(Parameter(step)));
        return Expression.Equal(rest, Expression.Constant(Nulls.DefaultOf(rest.Type)));
    }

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
        : type == typeof(Guid) ? "Databases differ in how they order GUIDs."
        : type == typeof(TimeSpan) ? "SQLite keeps a TimeSpan as text, and cannot order two."
        : null;

    /// <summary>NaN is within no bound and equals itself, while PostgreSQL holds it above infinity.</summary>
    private static Expression WithNaN(Expression plain, ExpressionType relation, Expression value, Expression other)
    {
        var infinity =
            Parameter(value.Type == typeof(float) ? (object)float.PositiveInfinity : double.PositiveInfinity);
        Expression IsNumber(Expression side) =>
            side is MemberExpression { Expression: ConstantExpression { Value: IStrongBox bound } }
            && bound.Value is not (double.NaN or float.NaN)
                ? True
                : Expression.LessThanOrEqual(side, infinity);

        var (isNumber, isOtherNumber) = (IsNumber(value), IsNumber(other));
        return relation switch
        {
            ExpressionType.Equal => Any(plain, All(Not(isNumber), Not(isOtherNumber))),
            ExpressionType.NotEqual => All(plain, Any(isNumber, isOtherNumber)),
            _ => All(plain, isNumber, isOtherNumber),
        };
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
