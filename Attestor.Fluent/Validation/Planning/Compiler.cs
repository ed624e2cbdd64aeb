using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Turns descriptors into the nodes that run in one context.</summary>
internal sealed class Compiler : IPolicyVisitor<Node>
{
    /// <summary>The context in force; null for one that no rule mentions.</summary>
    public string? Context;

    public bool IsAsync;

    private readonly bool remembers;
    private readonly List<SharedNode> shared = [];
    private Dictionary<object, PolicyDescriptor>? lazyTargets;
    private RuleDescriptor? gathering;
    private bool isRecursive;

    private Compiler(string? context, bool remembers)
    {
        Context = context;
        this.remembers = remembers;
    }

    public static Plan<T> Plan<T>(PolicyDescriptor policy, string? context)
    {
        // Remembering verdicts costs time, so it is only built in once a first pass has come upon a loop.
        var compiler = new Compiler(context, remembers: false);
        var root = compiler.Compile<T>(policy);
        if (compiler.isRecursive)
        {
            root = new Compiler(context, remembers: true).Compile<T>(policy);
        }

        return new(root, compiler.IsAsync);
    }

    /// <param name="policy">The descriptor.</param>
    /// <param name="rule">The rule that it belongs to, whose key an <c>Each</c> applies item by item.</param>
    public Node Compile(PolicyDescriptor policy, RuleDescriptor? rule)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Endless(policy);
        }

        gathering = rule?.Gathered is null ? null : rule;
        return policy.Accept(this);
    }

    public Node Visit<T>(RuleLeaf<T> leaf) => new RuleNode<T>(leaf);

    public Node Visit<T>(PredicateLeaf<T> leaf)
    {
        IsAsync |= leaf.IsAsync;
        return leaf.IsAsync ? new AsyncPredicateNode<T>(leaf) : new PredicateNode<T>(leaf);
    }

    public Node Visit<T>(CompositeDescriptor<T> composite)
    {
        var branches = new Node<T>[composite.Children.Length];
        for (var i = 0; i < branches.Length; i++)
        {
            branches[i] = Compile<T>(composite.Children[i]);
        }

        return composite.Kind == PolicyKind.And ? new AndNode<T>(branches) : new ChoiceNode<T>(composite, branches);
    }

    public Node Visit<T>(ScopeDescriptor<T> scope)
    {
        if (scope.Kind == PolicyKind.Named)
        {
            return new NamedNode<T>(scope.Name!, Compile<T>(scope.Inner));
        }

        var outer = Context;
        Context = scope.Name;
        var node = Compile<T>(scope.Inner);
        Context = outer;
        return node;
    }

    public Node Visit<T>(LazyDescriptor<T> lazy)
    {
        if (!(lazyTargets ??= []).TryGetValue(lazy.Identity, out var target))
        {
            lazyTargets[lazy.Identity] = target = lazy.Children[0];
        }

        return target is SchemaDescriptor ? Compile<T>(target) : Shared<T>(target, countsDepth: new Nesting([target]).Schemas.IsEmpty);
    }

    public Node Visit<T>(ChainDescriptor<T> chain) => new RuleSetCompiler(this, null).Compile<T>(chain.Rules);

    public Node Visit<T>(SchemaDescriptor<T> schema) => Shared<T>(schema, countsDepth: false);

    public Node Visit<T, TInner>(CastDescriptor<T, TInner> cast) => new CastNode<T, TInner>(Compile<TInner>(cast.Inner), cast.IsSubtype);

    public Node Visit<T, TInner>(ProjectionDescriptor<T, TInner> projection) =>
        new ProjectionNode<T, TInner>(
            projection.Project, Compile<TInner>(projection.Inner), NullCheck.Of(projection.Inner, Context), PathSegment.Parse(projection.Name ?? ""));

    public Node Visit<T, TItem>(EachDescriptor<T, TItem> each)
    {
        var rule = gathering;
        return new EachNode<T, TItem>(Compile<TItem>(each.Inner), NullCheck.Of(each.Inner, Context), rule, TypeShape.Of(typeof(T)).Key is not null);
    }

    private static SchemaException Endless(PolicyDescriptor policy) => new(
        $"The policies of {TypeNames.Of(policy.ValueType)} nest without end. For recursion, keep the schema in a field and Follow(() => field).");

    private Node<T> Compile<T>(PolicyDescriptor policy) => (Node<T>)Compile(policy, null);

    /// <summary>The one node of a policy in this context, which is how a loop among policies closes.</summary>
    private Node Shared<T>(PolicyDescriptor policy, bool countsDepth)
    {
        if (Known(policy) is { } known)
        {
            isRecursive |= known.Node is null;
            return known.Node ?? new EmptyNode<T>();
        }

        var entry = new SharedNode(policy, Context) { Node = remembers ? new MemoNode<T>(countsDepth) : null };
        shared.Add(entry);
        var node = policy is SchemaDescriptor schema ? new RuleSetCompiler(this, schema).Compile<T>(schema.Parts.Steps) : Compile<T>(policy);
        (entry.Node as MemoNode<T>)?.Target = node;
        return entry.Node ??= node;
    }

    private SharedNode? Known(PolicyDescriptor policy)
    {
        for (var i = 0; i < shared.Count; i++)
        {
            if (shared[i].Policy == policy && shared[i].Context == Context)
            {
                return shared[i];
            }
        }

        return null;
    }

    private sealed class SharedNode(PolicyDescriptor policy, string? context)
    {
        public readonly PolicyDescriptor Policy = policy;
        public readonly string? Context = context;

        /// <summary>Null while it is being compiled, unless a memo stands for it.</summary>
        public Node? Node;
    }
}
