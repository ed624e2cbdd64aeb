using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on each item of a collection, or each value of a dictionary.</summary>
internal sealed class EachNode<T, TItem> : Node<T>
{
    private readonly Node<TItem> inner;
    private readonly NullCheck? whenNull;
    private readonly Gathering? gathering;
    private readonly bool isDictionary;
    private readonly NullTest<TItem> nulls = new();

    /// <param name="inner">The policy.</param>
    /// <param name="whenNull">What it says about a null item.</param>
    /// <param name="gathering">What gathers the failures of each item, if there is a key.</param>
    /// <param name="isDictionary">Whether paths hold keys in place of indexes.</param>
    public EachNode(Node<TItem> inner, NullCheck? whenNull, Gathering? gathering, bool isDictionary)
    {
        this.inner = inner;
        this.whenNull = whenNull;
        this.gathering = gathering;
        this.isDictionary = isDictionary;
        IsAsync = inner.IsAsync;
        Search = inner.Search is NullSearch<TItem> search
            ? new ItemSearch<T, TItem>(forbidsNull: false, search, isDictionary)
            : null;
    }

    public override int Size => 2 + inner.Size;

    public override NullSearch? SearchWithItemsOf(TypeShape collection) =>
        collection.Item!.Type == typeof(TItem)
            ? ItemSearch.Typed<T, TItem>(collection, (NullSearch<TItem>?)inner.Search)
            : null;

    public override void Check(T value, Run run)
    {
        using var items = Items<TItem>.Of(value, isDictionary);
        ItemScopes scopes = default;
        run.Work += items.Count;
        for (var i = 0; i < items.Count && !run.IsHalted; i++)
        {
            var item = items[i];
            var start = run.Count;
            var finds = run.Finds;
            if (BeginItem(item, run))
            {
                inner.Check(item, run);
            }

            gathering?.End(item, run);
            if (run.Count != start || run.Finds != finds)
            {
                run.EndPart(start, finds, ItemScopes.At(ref scopes, value, isDictionary, i, run), value);
            }
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var scopes = emit.Local<ItemScopes>();
        var loop = Loops.ForEach<T, TItem>(value, isDictionary, emit, (item, index) =>
        {
            Expression Scope() =>
                Code.Invoke(ItemScopes.At<T>, scopes, value, Expression.Constant(isDictionary), index, emit.Run);
            Expression Rules() => NullCheck.Emit(whenNull, item, emit, emit.Check(inner, item));
            return emit.Within(
                new() { Computed = Scope, Owner = value }, () => gathering?.Emit<TItem>(item, emit, Rules) ?? Rules());
        });
        return isDictionary ? Code.Block(Expression.Assign(scopes, Expression.Default(scopes.Type)), loop) : loop;
    }

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.Items(inner, whenNull, gathering);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        using var items = Items<TItem>.Of(value, isDictionary);
        ItemScopes scopes = default;
        for (var i = 0; i < items.Count && !run.IsHalted; i++)
        {
            var item = items[i];
            var start = run.Count;
            var finds = run.Finds;
            if (BeginItem(item, run))
            {
                await inner.CheckAsync(item, run).ConfigureAwait(false);
            }

            gathering?.End(item, run);
            if (run.Count != start || run.Finds != finds)
            {
                run.EndPart(start, finds, ItemScopes.At(ref scopes, value, isDictionary, i, run), value);
            }
        }
    }

    /// <returns>Whether there is a value for the policy.</returns>
    private bool BeginItem(TItem item, Run run)
    {
        if (gathering is not null)
        {
            Gathering.Begin(run);
        }

        if (!nulls.IsNull(item))
        {
            return true;
        }

        whenNull?.Check(run);
        return false;
    }
}
