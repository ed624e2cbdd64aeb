using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// Applies a lambda by putting its arguments in place of its parameters, as providers cannot invoke one.
/// </summary>
internal sealed class Inlining(IList<ParameterExpression> parameters, Expression[] arguments) : ExpressionVisitor
{
    public static Expression Apply(LambdaExpression lambda, params Expression[] arguments) =>
        Apply(lambda.Body, lambda.Parameters, arguments);

    public static Expression Apply(
        Expression body, IList<ParameterExpression> parameters, params Expression[] arguments) =>
        new Inlining(parameters, arguments).Visit(body);

    protected override Expression VisitParameter(ParameterExpression node)
    {
        var argument = parameters.IndexOf(node) is >= 0 and var index ? arguments[index] : node;

        // A struct may be taken as its nullable form, or as an interface.
        return argument.Type.IsValueType && argument.Type != node.Type
            ? Expression.Convert(argument, node.Type)
            : argument;
    }
}
