using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>
/// Collects the values of sensitive attributes for one report, through everything that a policy follows, whatever the
/// context or the condition. It calls no projection: the log has what one gave.
/// </summary>
internal sealed class SecretFinder(Run run)
{
    private readonly Dictionary<(Visit, Secrets?), Secrets> known = [];
    private readonly Dictionary<PolicyDescriptor, bool> hasSensitive = [];
    private readonly Queue<Place> pending = [];

    /// <summary>What each scope has looked at.</summary>
    private readonly Dictionary<Secrets, HashSet<(Visit, bool)>> covered = [];

    /// <summary>The secrets of a value, or of its flaw, and those around it.</summary>
    public Secrets? In(PolicyDescriptor policy, object? value, Secrets? outer)
    {
        if (Nulls.IsNull(value))
        {
            return outer;
        }

        var key = (new Visit(policy, value), outer);
        return known.TryGetValue(key, out var secrets) ? secrets : known[key] = Collect(policy, value, outer);
    }

    /// <summary>A getter is only called if the rules had it called, and nothing that it may need is missing.</summary>
    private static bool IsSafeToCompute(AttributeDescriptor attribute, object entity, SchemaDescriptor schema) =>
        (attribute.Rules.IsEmpty || attribute.Rules.Any(rule => !rule.IsConditional))
        && !schema.Attributes.Any(
            other => other is { Shape.ForbidsNull: true, IsComputed: false } && Nulls.IsNull(other.StoredIn(entity)));

    /// <summary>
    /// A guard, a context or a condition further out may have kept the rules from a getter that throws.
    /// </summary>
    private static object? TryRead(AttributeDescriptor attribute, object entity)
    {
        try
        {
            return attribute.StoredIn(entity);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static object? Content(in Part part) =>
        part.Flaw is { Parts: null } unreadable ? unreadable.Raw : part.Flaw ?? part.Value;

    private Secrets Collect(PolicyDescriptor policy, object value, Secrets? outer)
    {
        SecretSet own = new(), listed = new();
        HashSet<(Visit, bool)> seen = [];
        pending.Enqueue(new(policy, value, IsSecret: false, IsListed: false, Depth: 0));
        while (pending.TryDequeue(out var place))
        {
            if (Nulls.IsNull(place.Value) || place.Depth > run.Options.MaxDepth
                || !seen.Add((new(place.Policy ?? (object)this, place.Value), place.IsSecret)))
            {
                continue;
            }

            if (place.Policy is null)
            {
                AddSecret(place, place.IsListed ? listed : own);
            }
            else if ((place.IsSecret || HasSensitive(place.Policy)) && !IsListedAround(place, outer))
            {
                Follow(place.Policy, place);
            }
        }

        var secrets = new Secrets(own, listed, outer);
        covered[secrets] = seen;
        return secrets;
    }

    /// <summary>Each item may lead back to its owner, and from there to all the others.</summary>
    private bool IsListedAround(Place place, Secrets? outer)
    {
        while (place.Policy!.Kind == PolicyKind.Each && outer is not null)
        {
            if (covered[outer].Contains((new(place.Policy, place.Value!), place.IsSecret)))
            {
                return true;
            }

            outer = outer.Outer;
        }

        return false;
    }

    private bool HasSensitive(PolicyDescriptor policy) =>
        hasSensitive.TryGetValue(policy, out var has) ? has : hasSensitive[policy] = policy.HasSensitive;

    /// <summary>The items and keys of a sensitive collection are secrets too.</summary>
    private void AddSecret(Place place, SecretSet secrets)
    {
        secrets.Add(place.Value is Flaw ? null : place.Value);
        if (place.Value is Flaw { Parts: { } parts })
        {
            parts.ForEach(part => pending.Enqueue(place.Below(null, Content(part))));
        }
        else if (place.Value is not (string or byte[] or char[]))
        {
            foreach (var item in ItemsOf(place.Value!, withKeys: true))
            {
                pending.Enqueue(place.Below(null, item) with { IsListed = true });
            }
        }
    }

    private void Follow(PolicyDescriptor policy, Place place)
    {
        if (policy.Kind == PolicyKind.Projection || !policy.IsResolvable
            || !(place.Value is Flaw || Casts.Fits(place.Value!.GetType(), policy.ValueType)))
        {
            return;
        }

        if (policy.Kind == PolicyKind.Each)
        {
            foreach (var item in ItemsOf(place.Value!, withKeys: false))
            {
                pending.Enqueue(place with { Policy = policy.Children[0], Value = item, IsListed = true });
            }

            return;
        }

        var onWhole = policy.Rules.Where(rule => rule.MemberName is null).Select(rule => rule.Policy);
        foreach (var next in policy.Children.Concat(onWhole))
        {
            pending.Enqueue(place with { Policy = next });
        }

        if (policy is SchemaDescriptor schema)
        {
            foreach (var attribute in schema.Attributes.Concat(schema.Parts.Nested))
            {
                Follow(attribute, schema, place);
            }
        }
    }

    private void Follow(AttributeDescriptor attribute, SchemaDescriptor schema, Place entity)
    {
        var isSecret = entity.IsSecret || attribute.IsSensitive;
        if (!isSecret && !attribute.Rules.Any(rule => HasSensitive(rule.Policy)))
        {
            return;
        }

        var place = entity.Below(null, ValueOf(attribute, schema, entity.Value!)) with { IsSecret = isSecret };
        if (isSecret)
        {
            pending.Enqueue(place);
        }

        foreach (var rule in attribute.Rules)
        {
            pending.Enqueue(place with { Policy = rule.Policy });
        }
    }

    private object? ValueOf(AttributeDescriptor attribute, SchemaDescriptor schema, object entity)
    {
        if (entity is Flaw && attribute.IsNested)
        {
            return attribute.Path.Aggregate(
                (object?)entity, (owner, step) => Nulls.IsNull(owner) ? null : ValueOf(step, schema, owner));
        }

        if (entity is Flaw flaw)
        {
            if (flaw is not FoundFlaw && flaw.Parts is not null
                && flaw.IndexOf(attribute.MemberName) is >= 0 and var index)
            {
                return Content(flaw.Parts[index]);
            }

            return attribute.Owner.IsInstanceOfType(flaw.Source) ? ValueOf(attribute, schema, flaw.Source) : null;
        }

        var isKnown = !attribute.IsComputed
            || (schema.ValueType.IsInstanceOfType(entity) && IsSafeToCompute(attribute, entity, schema)
                && run.Incomplete?.FlawOf(entity) is null);
        var value = isKnown ? TryRead(attribute, entity) : null;
        return Sequences.For(attribute.ValueType)?.TrySettle(ref value, new(attribute.Identity, entity), run) == false
            ? null
            : value;
    }

    private IEnumerable<object?> ItemsOf(object value, bool withKeys) => value switch
    {
        FoundFlaw found => ItemsOf(found.Source!, withKeys),
        Flaw { IsCollection: true } flaw => flaw.Parts!.Select(part => Content(part)),
        IEnumerable entries when Collections.IsDictionary(value) => Collections.Entries(entries)
            .SelectMany(entry => withKeys ? [entry.Key, entry.Value] : new[] { entry.Value }),
        IEnumerable items => Settled(items).Cast<object?>().Take(run.Options.MaxItems),
        _ => [],
    };

    /// <summary>The items of a lazy sequence that the rules have seen, so that it is not enumerated again.</summary>
    private IEnumerable Settled(IEnumerable items) =>
        run.Memo.Sequences.TryGetValue(new(typeof(Sequences), items), out var settled)
            ? settled as IEnumerable ?? Array.Empty<object>()
            : items;

    /// <summary>A value to look at.</summary>
    /// <param name="Policy">What describes it; null if it is a secret itself.</param>
    /// <param name="Value">The value, or its flaw.</param>
    /// <param name="IsSecret">Whether it lies within a sensitive attribute.</param>
    /// <param name="IsListed">Whether it lies within an item of a collection.</param>
    /// <param name="Depth">How many attributes lie above it.</param>
    private readonly record struct Place(
        PolicyDescriptor? Policy, object? Value, bool IsSecret, bool IsListed, int Depth)
    {
        public Place Below(PolicyDescriptor? policy, object? value) =>
            this with { Policy = policy, Value = value, Depth = Depth + 1 };
    }
}
