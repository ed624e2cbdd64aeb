using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;

namespace Attestor.Fluent.Testing;

/// <summary>Reads the place that an assertion is about from a lambda.</summary>
internal static class Places
{
    public static Place Of(LambdaExpression member)
    {
        ArgumentNullException.ThrowIfNull(member);
        return new(SegmentsOf(member.Body), isInCSharp: true);

        ImmutableArray<PathSegment> SegmentsOf(Expression? body) => body switch
        {
            ParameterExpression => [],
            UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs } cast =>
                SegmentsOf(cast.Operand),
            MemberExpression { Member.Name: "Value", Expression: { } owner }
                when Nullable.GetUnderlyingType(owner.Type) is not null => SegmentsOf(owner),
            MemberExpression access => SegmentsOf(access.Expression).Add(PathSegment.Named(access.Member.Name)),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } item =>
                SegmentsOf(item.Left).Add(ItemAt(item.Right)),
            MethodCallExpression { Method.Name: "get_Item", Arguments: [var index] } item =>
                SegmentsOf(item.Object).Add(ItemAt(index)),
            MethodCallExpression { Method.Name: nameof(Enumerable.ElementAt), Arguments: [var items, var index] } =>
                SegmentsOf(items).Add(ItemAt(index)),
            _ => throw NoPlace(member),
        };

        PathSegment ItemAt(Expression index) => ValueOf(index, member) switch
        {
            int position => PathSegment.At(position),
            var key => PathSegment.Entry(Collections.Text(key)),
        };
    }

    private static object? ValueOf(Expression index, LambdaExpression member)
    {
        try
        {
            return Expression.Lambda<Func<object?>>(Expression.Convert(index, typeof(object)))
                .Compile(preferInterpretation: true)();
        }
        catch (InvalidOperationException error)
        {
            // An index that depends on the lambda's parameter.
            throw NoPlace(member, error);
        }
    }

    private static ArgumentException NoPlace(LambdaExpression member, Exception? cause = null) =>
        new(
            $"{member} does not name a place. Use only members and fixed indexes, as in x => x.Lines[0].Sku.",
            nameof(member),
            cause);
}
