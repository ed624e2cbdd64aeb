using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using static Attestor.Fluent.Descriptors.QueryLogic;

namespace Attestor.Fluent.Queries;

/// <summary>Says as an expression whether one value passes the rules of a schema or a chain.</summary>
/// <param name="whole">The value.</param>
/// <param name="policy">The schema or the chain.</param>
internal sealed class RuleSetTranslator(Translator whole, PolicyDescriptor policy)
{
    private readonly SchemaDescriptor? schema = policy as SchemaDescriptor;

    /// <summary>Each guard that only warns, and whether it has let the later rules run.</summary>
    private readonly List<(RuleDescriptor Rule, Expression Passed)> softGuards = [];

    /// <summary>
    /// The tests for null come first, as they keep the others from throwing where the query runs in memory.
    /// </summary>
    public Expression Passes()
    {
        List<Expression> parts = [schema is not null && whole.MayBeNull ? Not(IsNull(whole.Value)) : True];
        parts.AddRange((schema?.Attributes.Concat(schema.Parts.Nested) ?? [])
            .Select(attribute => NestedMembers.Resolved(attribute, schema!))
            .Where(attribute => whole.Terms.TestsDeclaredNulls && IsStored(attribute))
            .Select(attribute => Any(IsNotThere(attribute), IsSound(On(attribute), attribute.Shape))));
        foreach (var rule in policy.Rules.Where(rule => rule.RunsIn(whole.Contexts)))
        {
            parts.Add(Passes(rule));
        }

        return All(parts);
    }

    /// <summary>Whether a value has no null where its declared type forbids one.</summary>
    private static Expression IsSound(Translator at, TypeShape shape) => Branch(
        at.Value,
        whenNull: !shape.ForbidsNull,
        present => shape.ForbidsNullItems
            ? (at with { Value = present }).Every(isOnKeys: false, item => IsSound(item, shape.Item!))
            : True);

    private bool IsStored(AttributeDescriptor attribute) => Columns.Hold(On(attribute).Value);

    /// <summary>Whether there is a null on the way to a nested member.</summary>
    private Expression IsNotThere(AttributeDescriptor? attribute) =>
        attribute is null ? False : Any(NestedMembers.Read(attribute, whole.Value).Owners.Select(IsNull));

    private Translator On(AttributeDescriptor attribute) => whole with
    {
        Value = NestedMembers.Read(attribute, whole.Value).Value,
        Place = TypeNames.Of(attribute.Owner, attribute.MemberName),
    };

    private Expression Passes(RuleDescriptor rule)
    {
        var attribute = rule.MemberName is null
            ? null
            : NestedMembers.Resolved(schema!.Parts.Find(rule.MemberName)!, schema);
        var at = (attribute is null ? whole : On(attribute)) with { Key = rule.Key };
        if (attribute is not null && !IsStored(attribute))
        {
            return at.IsLenient || rule is { IsWarning: true, IsGuard: false }
                ? True
                : at.About(rule.Policy).RefuseComputed();
        }

        var guards = softGuards.Where(guard => guard.Rule.Covers(rule.MemberName));
        var isReached = All([Not(IsNotThere(attribute)), .. guards.Select(guard => guard.Passed)]);
        var passes = Holds(rule, at with { IsLenient = at.IsLenient || rule.IsWarning }, attribute);
        if (rule is { IsWarning: true, IsGuard: true } && !at.IsLenient)
        {
            softGuards.Add((rule, Any(Not(isReached), Holds(rule, at, attribute))));
        }

        return Any(Not(isReached), passes);
    }

    /// <summary>Whether the rule passes, or its conditions keep it from running.</summary>
    private Expression Holds(RuleDescriptor rule, Translator at, AttributeDescriptor? attribute)
    {
        var isPresent = attribute is null ? !at.MayBeNull : attribute.Shape.ForbidsNull;
        var passes =
            at.IsLenient && (rule.Role != RuleRole.Follow || rule.IsConditional) ? True
            : rule is { Role: not RuleRole.Follow, Policy: PredicateLeaf leaf } ? at.Asks(leaf, whole.Value)
            : isPresent ? (at with { Value = Present(at.Value), MayBeNull = false }).Passes(rule.Policy)
            : at.Follows(rule.Policy);
        return at.IsLenient && passes == True
            ? True
            : Any(Not(All(rule.Conditions.Select(condition => Applies(condition, at, rule)))), passes);
    }

    private Expression Applies(Condition condition, Translator at, RuleDescriptor rule)
    {
        var question = condition.Question;
        var asked = question.Operand is { } operand ? Inlining.Apply(operand.Selector, whole.Value) : whole.Value;
        var answer =
            question.IsExpression ? All(question.Operand!.IsThere(whole.Value), asked)
            : question.IsAboutBlank ? Branch(asked, whenNull: false, whole.Terms.HasText)
            : question is { AskMembers: { } ask, Operand: null } ? Of(ask(_ => null, whole.Terms.Options))
            : at.About(rule.Policy).Refuse("Its condition is a function. Use WhenExpression or UnlessExpression.");
        return condition.Expected ? answer : Not(answer);
    }
}
