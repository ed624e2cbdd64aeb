using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Testing;

/// <summary>One rule that can fail, at the place where a schema uses it. Immutable.</summary>
public sealed class DeclaredRule
{
    private readonly PolicyDescriptor source;
    private readonly Spot spot;

    private DeclaredRule(PolicyDescriptor source, Spot spot, string key)
    {
        this.source = source;
        this.spot = spot;
        Key = key;
    }

    /// <summary>The type of the nearest schema, or of the policy if there is no schema around the rule.</summary>
    public Type Owner => spot.Owner;

    /// <summary>The C# name of the attribute; null for a rule on the whole value.</summary>
    public string? MemberName => spot.MemberName;

    /// <summary>The key that the rule is declared with.</summary>
    public string Key { get; }

    /// <summary>The place and the key, as in <c>Line.Sku: not_blank</c>, with <c>[]</c> after the place for a rule on items.</summary>
    public override string ToString() => $"{TypeNames.Of(Owner, MemberName)}{(spot.IsOnItems ? "[]" : "")}: {Key}";

    /// <summary>The rules that a policy leads to, in the order declared. Those of a schema are listed once, however often it is followed.</summary>
    internal static ImmutableArray<DeclaredRule> In(PolicyDescriptor root)
    {
        var rules = ImmutableArray.CreateBuilder<DeclaredRule>();
        HashSet<(object, Spot)> seen = [];
        Visit(root.Bare, new(root.ValueType, null, IsOnItems: false), null);
        return rules.ToImmutable();

        void Visit(PolicyDescriptor policy, Spot spot, string? key)
        {
            spot = policy is SchemaDescriptor ? new(policy.ValueType, null, IsOnItems: false) : spot;
            if (!seen.Add((policy.Identity, spot)))
            {
                return;
            }

            if (policy.Kind is PolicyKind.Rule or PolicyKind.Predicate or PolicyKind.Or or PolicyKind.Xor or PolicyKind.Not)
            {
                rules.Add(new(policy, spot, key ?? policy.Name ?? policy.Kind.ToString().ToLowerInvariant()));
            }

            // What Not negates leaves no trace in a report when it fails.
            foreach (var child in policy.Kind == PolicyKind.Not ? [] : policy.Children)
            {
                Visit(child, spot with { IsOnItems = spot.IsOnItems || policy.IsOnEach }, null);
            }

            foreach (var rule in policy.Rules)
            {
                Visit(rule.Policy, spot with { MemberName = rule.MemberName ?? spot.MemberName }, rule.Role == RuleRole.Follow ? null : rule.Key);
            }
        }
    }

    /// <summary>Whether the violation is this rule's, taking it to lie on the attribute <paramref name="memberName"/>.</summary>
    internal bool Gave(Violation violation, string? memberName)
    {
        // A schema that includes another shares its rules but is not that schema, so types are compared.
        var site = violation.Site;
        if (memberName != MemberName || (site.Schema is not null && !Owner.IsAssignableFrom(site.Schema.ValueType)))
        {
            return false;
        }

        // Where the type forbids null, the engine says "required" before Required() is asked.
        return violation.Source == source || (violation is { Source: null, Key: "required" } && source.Rule is { RejectsNull: true, Key: "required" }
            && spot.IsOnItems == (site.Location is { Attribute: null }));
    }

    private readonly record struct Spot(Type Owner, string? MemberName, bool IsOnItems);
}
