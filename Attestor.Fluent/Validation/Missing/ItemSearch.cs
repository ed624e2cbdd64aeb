using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>Makes the search for the null items that the declared type of a collection forbids.</summary>
internal static class ItemSearch
{
    /// <summary>
    /// The item type is known only by reflection. Under Native AOT the items are therefore read as objects.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "No member of a type argument is needed.")]
    public static NullSearch<T> For<T>(TypeShape collection) =>
        RuntimeFeature.IsDynamicCodeSupported && typeof(T) == collection.Type
            ? (NullSearch<T>)typeof(ItemSearch).GetMethod(nameof(Typed))!
                .MakeGenericMethod(typeof(T), collection.Item!.Type)
                .Invoke(null, [collection, null])!
            : Typed<T, object?>(collection, null);

    /// <param name="collection">The declared type.</param>
    /// <param name="within">What else is looked for in each item, which saves a second loop.</param>
    public static NullSearch<T> Typed<T, TItem>(TypeShape collection, NullSearch<TItem>? within)
    {
        var item = collection.Item!;
        var inner = item.ForbidsNullItems ? WithItems(item, within) : within;
        return new ItemSearch<T, TItem>(item.ForbidsNull, inner, ItemKinds.Of(collection));
    }

    private static NullSearch<T> WithItems<T>(TypeShape collection, NullSearch<T>? search) =>
        search is null ? For<T>(collection) : new AllSearch<T>([For<T>(collection), search]);
}

/// <summary>Searches the items of a collection, or the values of a dictionary.</summary>
internal sealed class ItemSearch<T, TItem>(bool forbidsNull, NullSearch<TItem>? inner, ItemKind kind)
    : NullSearch<T>
{
    private readonly NullTest<TItem> nulls = new();

    public override int Size => 2 + (inner?.Size ?? 0);

    public override bool Finds(T value, Run run)
    {
        using var items = Items<TItem>.Of(value, kind);
        for (var i = 0; i < items.Count; i++)
        {
            if (FindsIn(items[i], run))
            {
                return true;
            }
        }

        return false;
    }

    public override void FlagParts(object value, FoundFlaw flaw, Run run)
    {
        using var items = Items<TItem>.Of((T)value, kind);
        var all = AllParts;
        for (var i = 0; i < items.Count; i++)
        {
            if (FindsIn(items[i], run))
            {
                flaw.FlagItem(i, all, nulls.IsNull(items[i]) ? null : inner);
            }
        }

        IEnumerable<Part> AllParts()
        {
            ItemScopes scopes = default;
            for (var i = 0; i < items.Count; i++)
            {
                yield return new(ItemScopes.At(ref scopes, value, kind, i, run), items[i]);
            }
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var done = Expression.Label(typeof(bool));
        var loop = Loops.ForEach<T, TItem>(value, kind, emit, (item, _) => Expression.IfThen(
            Expression.Condition(
                Code.IsNull(item),
                Expression.Constant(forbidsNull),
                inner is null ? Code.False : emit.Finds(inner, item)),
            Expression.Break(done, Code.True)));
        return Expression.Block(loop, Expression.Label(done, Code.False));
    }

    private bool FindsIn(TItem item, Run run) =>
        nulls.IsNull(item) ? forbidsNull : inner is not null && inner.Finds(item, run);
}
