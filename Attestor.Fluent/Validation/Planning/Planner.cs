using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Turns descriptors into the nodes that run in one context.</summary>
internal sealed class Planner : IPolicyVisitor<Node>
{
    /// <summary>The context in force; null for one that no rule mentions.</summary>
    public string? Context;

    /// <summary>Whether the plan calls anything that would notice being called twice for one object.</summary>
    public bool HasUserCode;

    private SharedNode? shared;
    private Dictionary<object, PolicyDescriptor>? lazyTargets;
    private RuleDescriptor? following;
    private bool isRecursive, isStale;
    private int passes;

    private Planner(string? context) => Context = context;

    public static Plan<T> Plan<T>(PolicyDescriptor policy, string? context)
    {
        var planner = new Planner(context);
        Node root;
        do
        {
            root = planner.Pass(policy);
        }
        while (planner.isStale);
        return new(policy, (Node<T>)root, planner.isRecursive, planner.HasUserCode);
    }

    /// <param name="policy">The descriptor.</param>
    /// <param name="rule">The rule that it belongs to, whose key an <c>Each</c> applies item by item.</param>
    public Node NodeOf(PolicyDescriptor policy, RuleDescriptor? rule)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Endless(policy);
        }

        following = rule;
        return policy.Accept(this);
    }

    public Node Visit<T>(RuleLeaf<T> leaf)
    {
        HasUserCode |= leaf.Rule.RunsUserCode;
        return new RuleNode<T>(leaf);
    }

    public Node Visit<T>(PredicateLeaf<T> leaf)
    {
        HasUserCode = true;
        return leaf.IsAsync ? new AsyncPredicateNode<T>(leaf) : new PredicateNode<T>(leaf);
    }

    public Node Visit<T>(CompositeDescriptor<T> composite)
    {
        var branches = new Node<T>[composite.Children.Length];
        for (var i = 0; i < branches.Length; i++)
        {
            branches[i] = NodeOf<T>(composite.Children[i]);
        }

        return composite.Kind == PolicyKind.And ? new AndNode<T>(branches) : new ChoiceNode<T>(composite, branches);
    }

    public Node Visit<T>(ScopeDescriptor<T> scope)
    {
        var outer = Context;
        var isPinned = scope.Kind == PolicyKind.InContext;
        Context = isPinned ? scope.Name : outer;
        var inner = NodeOf<T>(scope.Inner);
        Context = outer;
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
        HasUserCode = true;
        return new ProjectionNode<T, TInner>(
            projection, NodeOf<TInner>(projection.Inner), NullCheck.Of(projection.Inner, Context));
    }

    public Node Visit<T, TItem>(EachDescriptor<T, TItem> each)
    {
        var gathering = following?.Gathered is { } failure ? new Gathering(failure, each.Inner.Bare) : null;
        var whenNull = each.Inner is SchemaDescriptor ? null : NullCheck.Of(each.Inner, Context);
        var isDictionary = TypeShape.Of(typeof(T)).Key is not null;
        return new EachNode<T, TItem>(NodeOf<TItem>(each.Inner), whenNull, gathering, isDictionary);
    }

    private static SchemaException Endless(PolicyDescriptor policy) => new(
        $"The policies of {TypeNames.Of(policy.ValueType)} nest without end. "
        + "For recursion, keep the schema in a field and Follow(() => field).");

    /// <summary>Whether a schema may run on the very value of the policy, and count it as a level of nesting.</summary>
    private static bool AppliesSchema(PolicyDescriptor policy, HashSet<object> seen) => policy.Kind switch
    {
        PolicyKind.Schema => true,
        PolicyKind.Each or PolicyKind.Projection => false,
        _ => policy.IsResolvable && seen.Add(policy.Identity) && policy.Children
            .Concat(policy.Rules.Select(rule => rule.Policy))
            .Any(inner => AppliesSchema(inner, seen)),
    };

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

        return NodeOf(policy, null);
    }

    private Node<T> NodeOf<T>(PolicyDescriptor policy) => (Node<T>)NodeOf(policy, null);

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
            if (entry.Policy == policy && entry.Context == Context)
            {
                return entry;
            }
        }

        return shared = new(policy, Context, shared);
    }

    private sealed class SharedNode(PolicyDescriptor policy, string? context, SharedNode? next)
    {
        public readonly SharedNode? Next = next;
        public readonly PolicyDescriptor Policy = policy;
        public readonly string? Context = context;
        public Node? Node;
        public bool IsBegun, IsAsync;
    }
}
