using System.Linq.Expressions;
using System.Reflection;

namespace Attestor.Fluent.Descriptors;

/// <summary>Finds the members on the way in an expression such as <c>x =&gt; x.Home.Town</c>.</summary>
internal static class MemberPaths
{
    /// <summary>The members from the parameter down; null if the expression does anything else.</summary>
    public static List<MemberExpression>? Of(Expression? body) =>
        body is MemberExpression last && IsOfNullable(last) ? null : Along(body);

    /// <summary>The object that has the last member, and each before it, if they can be null.</summary>
    public static IEnumerable<Expression> Owners(List<MemberExpression> path) =>
        path.SkipLast(1).Where(owner => Nulls.KindOf(owner.Type) != NullKind.Never);

    public static ImmutableArray<MemberInfo> Members(List<MemberExpression> path) =>
        [.. path.Select(step => step.Member)];

    private static bool IsOfNullable(MemberExpression access) =>
        access.Expression is { } owner && Nullable.GetUnderlyingType(owner.Type) is not null;

    private static List<MemberExpression>? Along(Expression? body) => body switch
    {
        MemberExpression access when Accessors.TryMemberOf(access) is not null => [access],
        MemberExpression access when IsOfNullable(access) =>
            access.Member.Name == "Value" ? Along(access.Expression) : null,
        MemberExpression access when Along(access.Expression) is { } above => [.. above, access],
        _ => null,
    };
}
