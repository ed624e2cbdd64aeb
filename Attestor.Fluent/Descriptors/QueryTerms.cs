using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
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
internal sealed partial class QueryTerms(AttestOptions options, QueryMeaning meaning, bool isInMemory)
{
    public const string OnlyForQueries = "The calls that make a query are marked.";

    private static readonly char[] WhiteSpace =
        [.. Enumerable.Range(0, 0x3001).Select(unit => (char)unit).Where(char.IsWhiteSpace)];

    private readonly List<string> refusals = [];

    public AttestOptions Options => options;

    /// <summary>In the database's meaning, its own constraints keep null out of the members that forbid it.</summary>
    public bool TestsDeclaredNulls => meaning == QueryMeaning.Exact;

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

    public Expression RefuseComputed() =>
        Refuse("A member is computed, so no column holds it. Put the rule on stored members with EnsureExpression.");

    public Expression RefuseBytes() =>
        Refuse("A query cannot go through the bytes of an array. Keep the rule out of the query's context.");

    /// <summary>A fixed answer where another member is null or not there, and a test of its value.</summary>
    public Expression Branch(Operand other, Expression entity, bool whenNull, Func<Expression, Expression> test)
    {
        var value = Inlining.Apply(other.Selector, entity);
        var (isThere, answer) = (other.IsThere(entity), QueryLogic.Branch(value, whenNull, test));
        return !Columns.Hold(value) ? RefuseComputed() : whenNull ? Any(Not(isThere), answer) : All(isThere, answer);
    }

    /// <summary>Gives a term only if the database's own meaning was asked for.</summary>
    public Expression InDatabaseMeaning(string difference, Func<Expression> term) => meaning == QueryMeaning.Database
        ? term()
        : Refuse($"{difference} Pass QueryMeaning.Database to accept what the database does.");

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
}
