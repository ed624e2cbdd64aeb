using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on each item of a collection, or each value or key of a dictionary.</summary>
internal sealed class EachNode<T, TItem> : Node<T>
{
    private readonly ItemPolicy rules;
    private readonly Node<TItem> inner;
    private readonly ItemKind kind;
    private readonly NullTest<TItem> nulls = new();

    /// <param name="rules">What runs on each item.</param>
    /// <param name="kind">Which parts they are for. Keys are searched for nulls only when their turn comes.</param>
    public EachNode(ItemPolicy rules, ItemKind kind)
    {
        this.rules = rules;
        this.kind = kind;
        inner = (Node<TItem>)rules.Node;
        IsAsync = inner.IsAsync;
        Search = kind != ItemKind.Keys && inner.Search is NullSearch<TItem> search
            ? new ItemSearch<T, TItem>(forbidsNull: false, search, kind)
            : null;
    }

    public override int Size => 2 + inner.Size;

    public override NullSearch? SearchWithItemsOf(TypeShape collection) =>
        kind != ItemKind.Keys && collection.Item!.Type == typeof(TItem)
            ? ItemSearch.Typed<T, TItem>(collection, (NullSearch<TItem>?)inner.Search)
            : null;

    public override void Check(T value, Run run)
    {
        using var items = Items<TItem>.Of(value, kind);
        ItemScopes scopes = default;
        run.Work += items.Count;
        for (var i = 0; i < items.Count && !run.IsHalted; i++)
        {
            if (rules.Only is not null && !ItemScopes.At(ref scopes, value, kind, i, run).IsAt(rules.Only))
            {
                continue;
            }

            var item = items[i];
            var start = run.Count;
            var finds = run.Finds;
            if (BeginItem(item, run))
            {
                CheckItem(item, run);
            }

            rules.Gathering?.End(item, run);
            if (run.Count != start || run.Finds != finds)
            {
                run.EndPart(start, finds, ItemScopes.At(ref scopes, value, kind, i, run), value);
            }
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        if (rules.Only is not null)
        {
            return emit.Logging(Code.Invoke(Check, value, emit.Run));
        }

        var scopes = emit.Local<ItemScopes>();
        var loop = Loops.ForEach<T, TItem>(value, kind, emit, (item, index) =>
        {
            Expression Scope() =>
                Code.Invoke(ItemScopes.At<T>, scopes, value, Expression.Constant(kind), index, emit.Run);
            Expression Policy() => kind == ItemKind.Keys ? emit.Examine(inner, item) : emit.Check(inner, item);
            Expression Rules() => rules.TakesNull ? Policy() : NullCheck.Emit(rules.WhenNull, item, emit, Policy());
            return emit.Within(
                new() { Computed = Scope, Owner = value },
                () => rules.Gathering?.Emit<TItem>(item, emit, Rules) ?? Rules());
        });
        return kind != ItemKind.Items
            ? Code.Block(Expression.Assign(scopes, Expression.Default(scopes.Type)), loop)
            : loop;
    }

    public override ValueTask<bool> Accept(PartialWalker walker) => kind == ItemKind.Keys
        ? walker.Keys(rules)
        : walker.Items(rules);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        using var items = Items<TItem>.Of(value, kind);
        ItemScopes scopes = default;
        for (var i = 0; i < items.Count && !run.IsHalted; i++)
        {
            if (rules.Only is not null && !ItemScopes.At(ref scopes, value, kind, i, run).IsAt(rules.Only))
            {
                continue;
            }

            var item = items[i];
            var start = run.Count;
            var finds = run.Finds;
            if (BeginItem(item, run))
            {
                var work = kind == ItemKind.Keys ? inner.ExamineAsync(item, run) : inner.CheckAsync(item, run);
                await work.ConfigureAwait(false);
            }

            rules.Gathering?.End(item, run);
            if (run.Count != start || run.Finds != finds)
            {
                run.EndPart(start, finds, ItemScopes.At(ref scopes, value, kind, i, run), value);
            }
        }
    }

    private void CheckItem(TItem item, Run run)
    {
        if (kind == ItemKind.Keys)
        {
            inner.Examine(item, run);
        }
        else
        {
            inner.Check(item, run);
        }
    }

    /// <returns>Whether there is a value for the policy.</returns>
    private bool BeginItem(TItem item, Run run)
    {
        if (rules.Gathering is not null)
        {
            Gathering.Begin(run);
        }

        if (rules.TakesNull || !nulls.IsNull(item))
        {
            return true;
        }

        rules.WhenNull?.Check(run);
        return false;
    }
}
