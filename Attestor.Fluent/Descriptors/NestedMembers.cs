using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>Attributes such as <c>x =&gt; x.Home.Town</c>, whose rules stand among those of the outer entity.</summary>
internal static class NestedMembers
{
    /// <summary>Null unless the lambda reads a member of a member.</summary>
    public static MemberExpression? In(LambdaExpression? selector) =>
        selector?.Body is MemberExpression { Expression: MemberExpression } last ? last : null;

    /// <summary>It is interned, so that it can also stand for the member by reference.</summary>
    public static string NameOf(ImmutableArray<AttributeDescriptor> path) =>
        string.Intern(string.Join('.', path.Select(step => step.MemberName)));

    /// <summary>The object that has the last member; null if there is a null on the way.</summary>
    public static object? OwnerIn(ImmutableArray<AttributeDescriptor> path, object entity)
    {
        object? owner = entity;
        for (var i = 0; i < path.Length - 1 && owner is not null; i++)
        {
            owner = path[i].StoredIn(owner) is var next && Nulls.IsNull(next) ? null : next;
        }

        return owner;
    }

    /// <summary>An expression for the attribute's value, and one for each object on the way that may be null.</summary>
    public static (Expression Value, List<Expression> Owners) Read(AttributeDescriptor attribute, Expression entity)
    {
        List<Expression> owners = [];
        foreach (var step in attribute.IsNested ? attribute.Path[..^1] : [])
        {
            owners.Add(Expression.MakeMemberAccess(entity, step.Member));
            entity = QueryLogic.Present(owners[^1]);
        }

        return (Expression.MakeMemberAccess(entity, attribute.Member), owners);
    }

    /// <summary>
    /// The attribute with the names, labels and settings that the schemas on its way give its members. Lazy schemas
    /// are not known when a schema is built, so this is done on first use.
    /// </summary>
    public static AttributeDescriptor Resolved(AttributeDescriptor attribute, SchemaDescriptor schema)
    {
        if (!attribute.IsNested)
        {
            return attribute;
        }

        var nesting = new Nesting([schema]);
        var path = attribute.Path.ToBuilder();
        for (var i = 0; i < path.Count; i++)
        {
            path[i] = nesting.Find(path[i].MemberName) is { } declared && declared.MemberName == path[i].MemberName
                ? declared
                : path[i];
            nesting = path[i].Nesting;
        }

        var (known, own) = (path[^1], attribute.Settings with { Path = [] });
        var last = path[^1] =
            known.With(own.After(known.Settings), own.Name ?? known.Name, [.. known.Rules, .. attribute.Rules]);
        return attribute.With(last.Settings with { Path = path.ToImmutable() }, last.Name, attribute.Rules);
    }

    /// <summary>
    /// The first member of a path, as an attribute that follows schemas down to some rules on the last. It serves those
    /// who read descriptors member by member, and cannot be run.
    /// </summary>
    public static AttributeDescriptor Unfolded(
        ImmutableArray<AttributeDescriptor> path, IEnumerable<RuleDescriptor> rules)
    {
        var first = path[0];
        if (path.Length > 1)
        {
            var inner = Unfolded(path[1..], rules);
            var schema = new SchemaDescriptor<object>(new() { Attributes = [inner], Steps = inner.Rules });
            rules = [new(null, schema, RuleRole.Follow, Modifiers.None)];
        }

        return first.With(
            first.Settings,
            first.Name,
            [.. rules.Select(rule => new RuleDescriptor(first.MemberName, rule.Fitted, rule.Role, rule.Modifiers))]);
    }

    public static AttributeDescriptor<T, TValue>? Of<T, TValue>(MemberExpression last)
    {
        if (last.Type != typeof(TValue) || MemberPaths.Of(last) is not { } members)
        {
            return null;
        }

        var path = members.Select(AttributeDescriptor (access) => Step(access, isLast: access == last))
            .ToImmutableArray();
        var read = Accessors.LooseGetter<TValue>(last.Member);
        return new(
            last.Member,
            path[^1].Shape,
            AttributeSettings.None with { Path = path },
            last.Member.Name,
            [],
            entity => OwnerIn(path, entity!) is { } owner ? read(owner) : default!);
    }

    private static AttributeDescriptor<object, object?> Step(MemberExpression access, bool isLast)
    {
        var member = access.Member;
        var shape = TypeShape.Of(member);
        return new(
            member,
            isLast ? shape : shape with { IsNullable = true },
            AttributeSettings.None,
            member.Name,
            [],
            Accessors.LooseGetter<object?>(member),
            access.Expression!.Type);
    }
}
