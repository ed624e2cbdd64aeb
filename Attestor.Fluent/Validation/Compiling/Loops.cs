using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Compiling;

/// <summary>Emits the loop over a collection that suits its declared type.</summary>
internal static class Loops
{
    /// <summary>Emits the body of a loop, for an item and its index.</summary>
    public delegate Expression Body(ParameterExpression item, ParameterExpression index);

    /// <summary>Goes through what <see cref="Items{TItem}"/> gives, in the same order.</summary>
    public static Expression ForEach<T, TItem>(
        ParameterExpression collection, ItemKind kind, Emitter emit, Body body)
    {
        var item = emit.Local<TItem>();
        var index = emit.Local<int>();
        var source = kind == ItemKind.Items ? ItemsOf<T, TItem>(collection, index, emit)
            : kind == ItemKind.Values ? DictionaryValues(collection, emit)
            : null;
        source = source?.Current.Type == typeof(TItem)
            ? source
            : Copied<T, TItem>(collection, kind, index, emit);

        var done = Expression.Label();
        var round = Code.Block(
            Expression.IfThen(Expression.Not(source.HasNext), Expression.Break(done)),
            Expression.Assign(item, source.Current),
            body(item, index),
            Expression.PreIncrementAssign(index));
        return Code.Block(
            source.Begin,
            Expression.Assign(index, Expression.Constant(0)),
            Expression.Loop(round, done),
            source.End ?? Code.Nothing);
    }

    private static Source? ItemsOf<T, TItem>(ParameterExpression items, Expression index, Emitter emit) =>
        typeof(T) == typeof(TItem[])
            ? ByIndex(index, Expression.ArrayLength(items), Expression.ArrayIndex(items, index))
        : typeof(T) == typeof(List<TItem>)
            ? ByIndex(index, Code.Property(items, "Count"), Code.Property(items, "Item", index))
        : typeof(T) == typeof(ImmutableArray<TItem>)
            ? ByIndex(index, Code.Property(items, "Length"), Code.Property(items, "Item", index))
        : typeof(T) == typeof(HashSet<TItem>) ? SetItems<TItem>(items, emit)
        : null;

    private static Source ByIndex(Expression index, Expression count, Expression current) =>
        new(Code.Nothing, Expression.LessThan(index, count), current);

    private static Source SetItems<TItem>(Expression set, Emitter emit)
    {
        var items = emit.Local<HashSet<TItem>.Enumerator>();
        return new(Expression.Assign(items, Code.Call(Start, set)), Code.Call(Move, items), Code.Call(Current, items));

        static HashSet<TItem>.Enumerator Start(HashSet<TItem> set) => set.GetEnumerator();
        static bool Move(ref HashSet<TItem>.Enumerator items) => items.MoveNext();
        static TItem Current(ref HashSet<TItem>.Enumerator items) => items.Current;
    }

    private static Source? DictionaryValues(Expression dictionary, Emitter emit) =>
        dictionary.Type.IsGenericType && dictionary.Type.GetGenericTypeDefinition() == typeof(Dictionary<,>)
            ? (Source)Code.Instantiate(ValuesOf<object, object>, dictionary.Type.GenericTypeArguments)
                .Invoke(null, [dictionary, emit])!
            : null;

    private static Source ValuesOf<TKey, TItem>(Expression dictionary, Emitter emit)
        where TKey : notnull
    {
        var values = emit.Local<Dictionary<TKey, TItem>.ValueCollection.Enumerator>();
        var begin = Expression.Assign(values, Code.Call(Start, dictionary));
        return new(begin, Code.Call(Move, values), Code.Call(Current, values));

        static Dictionary<TKey, TItem>.ValueCollection.Enumerator Start(Dictionary<TKey, TItem> dictionary) =>
            dictionary.Values.GetEnumerator();
        static bool Move(ref Dictionary<TKey, TItem>.ValueCollection.Enumerator values) => values.MoveNext();
        static TItem Current(ref Dictionary<TKey, TItem>.ValueCollection.Enumerator values) => values.Current;
    }

    /// <summary>
    /// A loop that is left early does not return a pooled copy, which costs no more than a later allocation.
    /// </summary>
    private static Source Copied<T, TItem>(Expression collection, ItemKind kind, Expression index, Emitter emit)
    {
        var items = emit.Local<Items<TItem>>();
        return new(
            Expression.Assign(items, Code.Call(Items<TItem>.Of<T>, collection, Expression.Constant(kind))),
            Expression.LessThan(index, Code.Call(Count, items)),
            Code.Call(At, items, index),
            Code.Call(End, items));

        static int Count(ref Items<TItem> items) => items.Count;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TItem At(ref Items<TItem> items, int index) => items[index];
        static void End(ref Items<TItem> items) => items.Dispose();
    }

    private sealed record Source(Expression Begin, Expression HasNext, Expression Current, Expression? End = null);
}
