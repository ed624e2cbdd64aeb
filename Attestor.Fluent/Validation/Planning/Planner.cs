using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Turns descriptors into the nodes that run in one context.</summary>
internal sealed class Planner : IPolicyVisitor<Node>
{
    /// <summary>The contexts in force; none for one that no rule mentions.</summary>
    public ImmutableArray<string> Contexts;

    /// <summary>What is chosen of the value at hand; null for all of it.</summary>
    public Selection? Selection;

    /// <summary>Whether the plan calls anything that would notice being called twice for one object.</summary>
    public bool HasUserCode;

    private SharedNode? shared;
    private Dictionary<object, PolicyDescriptor>? lazyTargets;
    private RuleDescriptor? following;
    private bool isRecursive, isStale;
    private int passes;

    public static Plan<T> Plan<T>(PolicyDescriptor policy, string? context) =>
        Plan<T>(policy, context is null ? [] : [context], null);

    public static Plan<T> Plan<T>(PolicyDescriptor policy, ImmutableArray<string> contexts, Selection? selection)
    {
        var planner = new Planner { Contexts = contexts, Selection = selection };
        Node root;
        do
        {
            root = planner.Pass(policy);
        }
        while (planner.isStale);
        return new(policy, (Node<T>)root, planner.isRecursive, planner.HasUserCode, selection);
    }

    /// <param name="policy">The descriptor.</param>
    /// <param name="rule">The rule that it belongs to, whose key an <c>Each</c> applies item by item.</param>
    /// <param name="selection">What is chosen of its value.</param>
    public Node NodeOf(PolicyDescriptor policy, RuleDescriptor? rule, Selection? selection)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Endless(policy);
        }

        if (selection is not null && ReadsChosen(policy.Bare, selection))
        {
            return NodeOf(policy, rule, null).Within(ChosenRules.Scope);
        }

        var isLeftOut = selection is not null && (selection.IsEmpty || !ReachesParts(policy));
        var outer = Selection;
        following = rule;
        Selection = isLeftOut ? null : selection;
        var node = policy.Accept(this);
        Selection = outer;
        return isLeftOut ? node.SearchOnly() : node;
    }

    public Node Visit<T>(RuleLeaf<T> leaf)
    {
        HasUserCode |= leaf.Typed.RunsUserCode;
        return new RuleNode<T>(leaf);
    }

    public Node Visit<T>(PredicateLeaf<T> leaf)
    {
        HasUserCode = true;
        return leaf.IsAsync ? new AsyncPredicateNode<T>(leaf) : new PredicateNode<T>(leaf);
    }

    public Node Visit<T>(CompositeDescriptor<T> composite)
    {
        // Only all of a branch can say whether it passes.
        var isAnd = composite.Kind == PolicyKind.And;
        var branches = new Node<T>[composite.Children.Length];
        for (var i = 0; i < branches.Length; i++)
        {
            branches[i] = (Node<T>)NodeOf(composite.Children[i], null, isAnd ? Selection : null);
        }

        return isAnd ? new AndNode<T>(branches) : new ChoiceNode<T>(composite, branches);
    }

    public Node Visit<T>(ScopeDescriptor<T> scope)
    {
        var outer = Contexts;
        var isPinned = scope.Kind == PolicyKind.InContext;
        Contexts = isPinned ? [scope.Name!] : outer;
        var inner = NodeOf<T>(scope.Inner);
        Contexts = outer;
        return new ScopeNode<T>(new(isPinned ? LogOp.Context : LogOp.Named, scope.Name), inner);
    }

    public Node Visit<T>(LazyDescriptor<T> lazy)
    {
        if (!(lazyTargets ??= []).TryGetValue(lazy.Identity, out var target))
        {
            lazyTargets[lazy.Identity] = target = lazy.Children[0];
        }

        return Shared<T>(target);
    }

    public Node Visit<T>(ChainDescriptor<T> chain) => new RuleSetPlanner(this, null).Plan<T>(chain.Rules);

    public Node Visit<T>(SchemaDescriptor<T> schema) => Shared<T>(schema);

    public Node Visit<T, TInner>(CastDescriptor<T, TInner> cast) =>
        new CastNode<T, TInner>(NodeOf<TInner>(cast.Inner), cast.IsSubtype);

    public Node Visit<T, TInner>(ProjectionDescriptor<T, TInner> projection)
    {
        var chosen =
            PathSegment.Parse(projection.Name ?? "").Aggregate(Selection, (above, step) => above?.Below(step.Token));
        var inner = (Node<TInner>)NodeOf(projection.Inner, null, chosen);
        var node = new ProjectionNode<T, TInner>(projection, inner, NullCheck.Of(projection.Inner, Contexts));
        HasUserCode = true;
        return chosen is { IsEmpty: true } ? node.SearchOnly() : node;
    }

    public Node Visit<T, TItem>(EachDescriptor<T, TItem> each)
    {
        var kind = each.Kind == PolicyKind.EachKey ? ItemKind.Keys : ItemKinds.Of(TypeShape.Of(typeof(T)));
        return Selection is null
            ? new EachNode<T, TItem>(ItemsOf(each, null, null), kind)
            : ChosenItems(each, Selection, kind);
    }

    private static bool ReadsChosen(PolicyDescriptor policy, Selection selection) =>
        policy.Kind != PolicyKind.And && selection.IsReadBy(policy.Operands);

    private static bool ReachesParts(PolicyDescriptor policy) =>
        policy.Kind is not (PolicyKind.Rule or PolicyKind.Predicate) || ChosenRules.MayPointBelow(policy);

    private static SchemaException Endless(PolicyDescriptor policy) => new(
        $"The policies of {TypeNames.Of(policy.ValueType)} nest without end. "
        + "For recursion, keep the schema in a field and Follow(() => field).");

    /// <summary>Whether a schema may run on the very value of the policy, and count it as a level of nesting.</summary>
    private static bool AppliesSchema(PolicyDescriptor policy, HashSet<object> seen) => policy.Kind switch
    {
        PolicyKind.Schema => true,
        PolicyKind.Each or PolicyKind.EachKey or PolicyKind.Projection => false,
        _ => policy.IsResolvable && seen.Add(policy.Identity) && policy.Children
            .Concat(policy.Rules.Select(rule => rule.Policy))
            .Any(inner => AppliesSchema(inner, seen)),
    };

    private AndNode<T> ChosenItems<T, TItem>(EachDescriptor<T, TItem> each, Selection chosen, ItemKind kind) =>
        new([.. chosen.Steps.Select(item => new EachNode<T, TItem>(ItemsOf(each, item, chosen.Below(item)), kind))]);

    private ItemPolicy ItemsOf(WrapperDescriptor each, PathSegment? only, Selection? within)
    {
        var gathering = following?.Gathered is { } failure ? new Gathering(failure, each.Inner.Bare) : null;
        var whenNull = each.Inner is SchemaDescriptor ? null : NullCheck.Of(each.Inner, Contexts);
        return new(NodeOf(each.Inner, null, within), whenNull, gathering, only, each.Inner.TakesNullItems);
    }

    /// <summary>
    /// Plans everything. That is done again if it shows that the policies lead back to themselves, or that one which
    /// was taken for synchronous on the way back is not.
    /// </summary>
    private Node Pass(PolicyDescriptor policy)
    {
        passes++;
        isStale = false;
        for (var entry = shared; entry is not null; entry = entry.Next)
        {
            entry.Node = null;
        }

        return NodeOf(policy, null, Selection);
    }

    private Node<T> NodeOf<T>(PolicyDescriptor policy) => (Node<T>)NodeOf(policy, null, Selection);

    /// <summary>The one node of a policy in this context, which is how a loop among policies closes.</summary>
    private Node Shared<T>(PolicyDescriptor policy)
    {
        var entry = EntryOf(policy);
        if (entry.Node is not null)
        {
            return entry.Node;
        }

        return passes > 1 || entry.IsBegun ? Recursive<T>(entry) : entry.Node = Own<T>(entry);
    }

    private Node<T> Own<T>(SharedNode entry)
    {
        entry.IsBegun = true;
        return entry.Policy is SchemaDescriptor schema
            ? new RuleSetPlanner(this, schema).Plan<T>(schema.Parts.Steps)
            : NodeOf<T>(entry.Policy);
    }

    private RecursiveNode<T> Recursive<T>(SharedNode entry)
    {
        var isSchema = entry.Policy is SchemaDescriptor;
        var node = new RecursiveNode<T>(isSchema, countsDepth: !AppliesSchema(entry.Policy, []), entry.IsAsync);
        if (passes == 1)
        {
            isRecursive = isStale = true;
            return node;
        }

        entry.Node = node;
        var target = Own<T>(entry);
        node.Close(target, mayDescendPlainly: !HasUserCode);
        isStale |= target.IsAsync && !entry.IsAsync;
        entry.IsAsync |= target.IsAsync;
        return node;
    }

    private SharedNode EntryOf(PolicyDescriptor policy)
    {
        for (var entry = shared; entry is not null; entry = entry.Next)
        {
            if (entry.Policy == policy && entry.IsFor(Selection, Contexts))
            {
                return entry;
            }
        }

        return shared = new(policy, Contexts, Selection, shared);
    }

    private sealed class SharedNode(
        PolicyDescriptor policy, ImmutableArray<string> contexts, Selection? selection, SharedNode? next)
    {
        public readonly SharedNode? Next = next;
        public readonly PolicyDescriptor Policy = policy;
        public readonly ImmutableArray<string> Contexts = contexts;
        public readonly Selection? Selection = selection;
        public Node? Node;
        public bool IsBegun, IsAsync;

        public bool IsFor(Selection? selection, ImmutableArray<string> contexts) =>
            Selection == selection && Contexts.SequenceEqual(contexts);
    }
}
