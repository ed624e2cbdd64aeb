using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Turns descriptors into the nodes that run in one context.</summary>
internal sealed class Compiler : IPolicyVisitor<Node>
{
    private readonly bool remembers;
    private readonly Dictionary<string, Dictionary<object, Node?>> sharedByContext = [];
    private readonly Dictionary<object, PolicyDescriptor> lazyTargets = [];
    private RuleDescriptor? gathering;

    private Compiler(string? context, bool remembers)
    {
        Context = context;
        this.remembers = remembers;
    }

    /// <summary>The context in force; null for one that no rule mentions.</summary>
    public string? Context { get; private set; }

    public bool IsAsync { get; set; }

    private bool IsRecursive { get; set; }

    public static Plan<T> Plan<T>(PolicyDescriptor policy, string? context)
    {
        // Remembering verdicts costs time, so it is only built in once a first pass has come upon a loop.
        var compiler = new Compiler(context, remembers: false);
        var root = compiler.Compile<T>(policy);
        if (compiler.IsRecursive)
        {
            root = new Compiler(context, remembers: true).Compile<T>(policy);
        }

        return new(root, compiler.IsAsync);
    }

    /// <param name="policy">The descriptor, whose value type is <typeparamref name="T"/>.</param>
    /// <param name="rule">The rule that it belongs to, whose key an <c>Each</c> applies item by item.</param>
    public Node<T> Compile<T>(PolicyDescriptor policy, RuleDescriptor? rule = null)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new SchemaException(
                $"The policies of {TypeNames.Of(typeof(T))} nest without end. For recursion, keep the schema in a field and Follow(() => field).");
        }

        gathering = rule?.Gathered is null ? null : rule;
        return (Node<T>)policy.Accept(this);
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
        if (!lazyTargets.TryGetValue(lazy.Identity, out var target))
        {
            lazyTargets[lazy.Identity] = target = lazy.Children[0];
        }

        return target is SchemaDescriptor ? Compile<T>(target) : Shared(target, () => Compile<T>(target), countsDepth: new Nesting([target]).Schemas.IsEmpty);
    }

    public Node Visit<T>(ChainDescriptor<T> chain) => new RuleSetCompiler<T>(this, null).Compile(chain.Rules);

    public Node Visit<T>(SchemaDescriptor<T> schema) =>
        Shared(schema, () => new RuleSetCompiler<T>(this, schema).Compile(schema.Parts.Steps), countsDepth: false);

    public Node Visit<T, TInner>(CastDescriptor<T, TInner> cast) => new CastNode<T, TInner>(Compile<TInner>(cast.Inner), cast.IsSubtype);

    public Node Visit<T, TInner>(ProjectionDescriptor<T, TInner> projection) =>
        new ProjectionNode<T, TInner>(projection.Project, Compile<TInner>(projection.Inner), NullCheck.Of(projection.Inner, Context));

    public Node Visit<T, TItem>(EachDescriptor<T, TItem> each)
    {
        var rule = gathering;
        return new EachNode<T, TItem>(Compile<TItem>(each.Inner), NullCheck.Of(each.Inner, Context), rule, TypeShape.Of(typeof(T)).Key is not null);
    }

    private Node<T> Shared<T>(PolicyDescriptor policy, Func<Node<T>> compile, bool countsDepth)
    {
        // No context is named by the empty text, so it can stand for those that no rule mentions.
        if (!sharedByContext.TryGetValue(Context ?? "", out var shared))
        {
            sharedByContext[Context ?? ""] = shared = [];
        }

        if (shared.TryGetValue(policy, out var known))
        {
            IsRecursive |= known is null;
            return (Node<T>?)known ?? new AndNode<T>([]);
        }

        var memo = remembers ? new MemoNode<T>(countsDepth) : null;
        shared[policy] = memo;
        var node = compile();
        memo?.Target = node;
        return (Node<T>)(shared[policy] = memo ?? node);
    }
}
