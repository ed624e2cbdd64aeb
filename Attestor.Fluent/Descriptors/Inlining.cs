using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// Applies a lambda by putting its arguments in place of its parameters, as providers cannot invoke one.
/// </summary>
internal sealed class Inlining(LambdaExpression lambda, Expression[] arguments) : ExpressionVisitor
{
    public static Expression Apply(LambdaExpression lambda, params Expression[] arguments) =>
        new Inlining(lambda, arguments).Visit(lambda.Body);

    protected override Expression VisitParameter(ParameterExpression node)
    {
        var argument = lambda.Parameters.IndexOf(node) is >= 0 and var index ? arguments[index] : node;

        // A struct may be taken as its nullable form, or as an interface.
        return argument.Type.IsValueType && argument.Type != node.Type
            ? Expression.Convert(argument, node.Type)
            : argument;
    }
}
